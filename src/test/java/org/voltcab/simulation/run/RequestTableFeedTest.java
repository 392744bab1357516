package org.voltcab.simulation.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.io.files.OutputFolder;
import org.voltcab.results.Ledger;
import org.voltcab.results.RequestTable;
import org.voltcab.results.Ride;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.World;
import org.voltcab.testing.Town;

class RequestTableFeedTest {
    private static final int REQUESTS = 4 * RequestTableFeed.BATCH;
    private static final int SLOW = 5;
    private static final int STUCK = 3 * RequestTableFeed.BATCH;

    @Test
    void rowsAreInOrderAndFinalWhenRidesEndLateOrNever(@TempDir Path folder) throws IOException {
        World world = Town.line("A", "B").taxi("t", "A", 1).scenario().world();
        Ledger ledger = new Ledger(world);
        List<String> rows;
        try (OutputFolder out = RunFolder.open(folder, false, false)) {
            try (RequestTableFeed feed = new RequestTableFeed(ledger, out)) {
                for (int i = 0; i < REQUESTS; i++) {
                    Ride ride = ledger.addRide(new Request(i, "p" + i, i, 0, 1, 1), 0, 0);
                    if (i == SLOW || i == STUCK) {
                        ride.pickUp(world.taxis().get(0), i);
                    } else {
                        ride.reject(i);
                    }
                    if (i == 2 * RequestTableFeed.BATCH) {
                        ledger.dropOff(SLOW, i);
                    }
                    feed.follow();
                }
                feed.finish();
            }
            rows = Files.readAllLines(out.file(RequestTable.FILE));
        }

        assertThat(rows.stream().skip(1).map(row -> row.split(",")).map(cells -> cells[1] + " " + cells[8]))
                .isEqualTo(IntStream.range(0, REQUESTS)
                        .mapToObj(i -> "p" + i + (i == SLOW ? " served" : i == STUCK ? " unfinished" : " rejected"))
                        .toList());
    }
}
