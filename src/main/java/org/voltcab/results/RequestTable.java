package org.voltcab.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.voltcab.io.tables.CsvWriter;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.Timing;

/** The CSV file with a row for each request. docs/reference/outputs.md defines each column. */
final class RequestTable {
    static final String FILE = "requests.csv";

    private static final String HEADER = "request,person,from_link,to_link,party,submit_s,direct_s,direct_km,outcome,"
            + "taxi,pickup_s,wait_s,dropoff_s,delay_s,fare";

    private RequestTable() {}

    static void write(Ledger ledger, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(file, List.of(HEADER.split(",", -1)))) {
            for (Ride ride : ledger.rides()) {
                writeRow(csv, ledger.world().network(), ledger.world().timing(), ride);
            }
        }
    }

    private static void writeRow(CsvWriter csv, Network network, Timing timing, Ride ride) throws IOException {
        Request request = ride.request();
        csv.whole(request.index() + 1L).text(request.personId());
        csv.text(network.linkId(request.fromLink())).text(network.linkId(request.toLink()));
        csv.whole(request.partySize()).whole(request.submitSeconds());
        csv.whole(ride.directSeconds()).decimal(ride.directMeters() / 1000, 3);
        csv.text(ride.outcome().label());
        Taxi taxi = ride.taxi();
        if (taxi == null) {
            csv.blank().blank().blank();
        } else {
            csv.text(taxi.id()).whole(ride.pickupSeconds()).whole(ride.waitSeconds());
        }
        if (ride.outcome() == Ride.Outcome.SERVED) {
            csv.whole(ride.dropoffSeconds()).whole(ride.delaySeconds(timing));
        } else {
            csv.blank().blank();
        }
        csv.decimal(ride.fare(), 2).endRow();
    }
}
