package org.voltcab.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.voltcab.control.TaxiState;
import org.voltcab.io.tables.CsvWriter;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Prices;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Taxi;

/** The CSV files of a run. docs/reference/outputs.md defines each column. */
public final class RunTables {
    /** The files that {@link #write} makes. */
    public static final List<String> FILES = List.of(
            RequestTable.FILE, "taxis.csv", "charging.csv", "stations.csv", "timeline.csv", "station_timeline.csv");

    private final Ledger ledger;
    private final Function<String, Path> fileOf;
    private final Network network;
    private final Prices prices;
    private final List<Station> stations;

    private RunTables(Ledger ledger, Function<String, Path> fileOf) {
        this.ledger = ledger;
        this.fileOf = fileOf;
        network = ledger.world().network();
        prices = ledger.world().prices();
        stations = ledger.world().stations();
    }

    /** Writes every table, each to the path that the function gives for its name. */
    public static void write(Ledger ledger, Function<String, Path> fileOf) throws IOException {
        RequestTable.write(ledger, fileOf.apply(RequestTable.FILE));
        RunTables tables = new RunTables(ledger, fileOf);
        tables.taxis();
        tables.charging();
        tables.stations();
        tables.timeline();
        tables.stationTimeline();
        OperationsFigures.write(ledger, fileOf);
    }

    private CsvWriter open(String name, String header) throws IOException {
        return new CsvWriter(fileOf.apply(name), List.of(header.split(",", -1)));
    }

    private static String stateColumns(String suffix) {
        List<String> columns = new ArrayList<>();
        for (TaxiState state : TaxiState.values()) {
            columns.add(state.name().toLowerCase(Locale.ROOT) + suffix);
        }
        return String.join(",", columns);
    }

    private void taxis() throws IOException {
        int[] served = new int[ledger.accounts().size()];
        double[] fares = new double[served.length];
        for (Ride ride : ledger.rides()) {
            Taxi taxi = ride.taxi();
            if (taxi != null && ride.outcome() == Ride.Outcome.SERVED) {
                served[taxi.index()]++;
                fares[taxi.index()] += ride.fare();
            }
        }
        double meanPrice = prices.tariff().meanPricePerKwh();
        try (CsvWriter csv = open(
                "taxis.csv",
                "taxi,type,seats,battery_kwh,served,km_total,km_empty,kwh_start,kwh_consumed,kwh_charged,kwh_end,"
                        + "stranded,towed,fares,energy_cost,profit," + stateColumns("_s"))) {
            for (TaxiAccount account : ledger.accounts()) {
                Taxi taxi = account.taxi();
                csv.text(taxi.id()).text(taxi.type().id()).whole(taxi.seats());
                csv.decimal(taxi.type().batteryKwh(), 3).whole(served[taxi.index()]);
                csv.decimal(account.km(), 3).decimal(account.emptyKm(), 3);
                csv.decimal(taxi.initialKwh(), 3).decimal(account.consumedKwh(), 3);
                csv.decimal(account.chargedKwh(), 3).decimal(account.finalKwh(), 3);
                csv.whole(account.strandings()).whole(account.tows());
                csv.decimal(fares[taxi.index()], 2).decimal(account.energyCost(), 2);
                csv.decimal(prices.operatorShare() * fares[taxi.index()] - account.netCost(meanPrice), 2);
                for (TaxiState state : TaxiState.values()) {
                    csv.whole(account.seconds(state));
                }
                csv.endRow();
            }
        }
    }

    private void charging() throws IOException {
        try (CsvWriter csv = open(
                "charging.csv",
                "taxi,charger,link,arrival_s,start_s,end_s,queue_s,soc_start,soc_end,kwh_charged,energy_cost")) {
            for (Visit visit : ledger.visits()) {
                if (!visit.isSession()) {
                    continue;
                }
                double batteryKwh = visit.taxi().type().batteryKwh();
                csv.text(visit.taxi().id()).text(visit.charger().id());
                csv.text(network.linkId(visit.charger().link())).whole(visit.arrivalSeconds());
                csv.whole(visit.plugSeconds()).whole(visit.leaveSeconds()).whole(visit.queueSeconds());
                csv.decimal(visit.startKwh() / batteryKwh, 4).decimal(visit.endKwh() / batteryKwh, 4);
                csv.decimal(visit.drawnKwh(), 3).decimal(visit.cost(), 2).endRow();
            }
        }
    }

    private void stations() throws IOException {
        List<List<Visit>> visitsAt = new ArrayList<>();
        int[] stationOf = new int[ledger.world().chargers().size()];
        for (Station station : stations) {
            visitsAt.add(new ArrayList<>());
            station.chargers().forEach(charger -> stationOf[charger.index()] = station.index());
        }
        ledger.visits()
                .forEach(visit ->
                        visitsAt.get(stationOf[visit.charger().index()]).add(visit));
        try (CsvWriter csv = open(
                "stations.csv",
                "station,link,x,y,plugs,charging_sessions,left_queue,kwh_charged,queue_mean_s,"
                        + "plug_occupancy,peak_kw")) {
            for (Station station : stations) {
                List<Visit> visits = visitsAt.get(station.index());
                long sessions = visits.stream().filter(Visit::isSession).count();
                double plugged =
                        visits.stream().mapToDouble(Visit::pluggedSeconds).sum();
                csv.text(station.id()).text(network.linkId(station.link()));
                csv.decimal(network.linkX(station.link()), 6).decimal(network.linkY(station.link()), 6);
                csv.whole(station.plugs()).whole(sessions).whole(visits.size() - sessions);
                csv.decimal(visits.stream().mapToDouble(Visit::drawnKwh).sum(), 3);
                csv.decimal(
                        visits.stream().mapToInt(Visit::queueSeconds).average().orElse(0), 2);
                csv.decimal(plugged / station.plugs() / Math.max(1, ledger.seconds()), 4);
                csv.decimal(ledger.stationPeakKw(station.index()), 2).endRow();
            }
        }
    }

    private void timeline() throws IOException {
        try (CsvWriter csv = open(
                "timeline.csv",
                "time_s," + stateColumns("") + ",waiting,riders,soc_mean,soc_p10,soc_p50,soc_p90,"
                        + "km_total,km_empty,kwh_charged,power_kw,price_per_kwh")) {
            FleetSample last = null;
            for (FleetSample sample : ledger.samples()) {
                csv.whole(sample.seconds());
                for (int count : sample.taxisByState()) {
                    csv.whole(count);
                }
                csv.whole(sample.waiting()).whole(sample.riders()).decimal(sample.socMean(), 4);
                csv.decimal(sample.socP10(), 4).decimal(sample.socP50(), 4).decimal(sample.socP90(), 4);
                csv.decimal(sample.km() - (last == null ? 0 : last.km()), 3);
                csv.decimal(sample.emptyKm() - (last == null ? 0 : last.emptyKm()), 3);
                csv.decimal(sample.chargedKwh() - (last == null ? 0 : last.chargedKwh()), 3);
                double powerKw = 0;
                for (double kw : sample.stationKw()) {
                    powerKw += kw;
                }
                csv.decimal(powerKw, 2).decimal(prices.tariff().pricePerKwh(sample.seconds()), 4);
                csv.endRow();
                last = sample;
            }
        }
    }

    private void stationTimeline() throws IOException {
        try (CsvWriter csv = open("station_timeline.csv", "time_s,station,plugged,queued,inbound,power_kw")) {
            for (FleetSample sample : ledger.samples()) {
                for (Station station : stations) {
                    int at = station.index();
                    csv.whole(sample.seconds()).text(station.id());
                    csv.whole(sample.plugged()[at]).whole(sample.queued()[at]).whole(sample.inbound()[at]);
                    csv.decimal(sample.stationKw()[at], 2).endRow();
                }
            }
        }
    }
}
