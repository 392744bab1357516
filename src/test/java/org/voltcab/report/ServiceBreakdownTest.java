package org.voltcab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.report.StoredResults.StoredRow;
import org.voltcab.results.Ledger;
import org.voltcab.results.Ride;
import org.voltcab.results.ServiceZones;
import org.voltcab.results.Summary;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.World;
import org.voltcab.scenario.Zoning;
import org.voltcab.testing.RandomTowns;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class ServiceBreakdownTest {

    private static final World TOWN =
            Town.line("A", "B").taxi("cab", "A", 1).until(1000).scenario().world();

    @TempDir
    Path folder;

    /** Link i ends at the i-th of these points. */
    private static World worldWithLinksTo(double[]... points) {
        Network.Builder builder = new Network.Builder();
        int hub = builder.addNode("hub", 0, 0);
        for (int i = 0; i < points.length; i++) {
            builder.addLink("to" + i, hub, builder.addNode("n" + i, points[i][0], points[i][1]), 100, 10);
        }
        return new World(
                TOWN.mode(),
                builder.build(),
                TOWN.linkTimes(),
                TOWN.taxis(),
                List.of(),
                TOWN.timing(),
                TOWN.settings());
    }

    private static Ride ask(Ledger ledger, int link, double meters) {
        Ride ride = ledger.addRide(new Request(ledger.rides().size(), "p", 0, link, 0, 1), 0, meters);
        return ride;
    }

    private static void serve(Ledger ledger, int link, double meters, int waitSeconds) {
        ask(ledger, link, meters).pickUp(TOWN.taxis().get(0), waitSeconds);
        ledger.dropOff(ledger.rides().size() - 1, waitSeconds + 1);
    }

    @Test
    void theUsersZonesAndTheBandsMatchAHandCalculation() throws IOException {
        Ledger ledger = new Ledger(worldWithLinksTo(new double[] {0, 30}, new double[] {90, 0}, new double[] {7, 7})
                .withZoning(new Zoning(List.of("quiet", "=centre", "port"), new int[] {1, 1, 2})));
        serve(ledger, 0, 999, 100);
        serve(ledger, 0, 1000, 300);
        ask(ledger, 1, 1999).cancel(50);
        ask(ledger, 2, 60_000).reject(0);

        new ServiceBreakdown(ledger).write(folder::resolve);

        assertThat(folder.resolve(ServiceBreakdown.BY_ZONE)).hasContent("""
                zone,x,y,requests,served,rejected,cancelled,unfinished,served_share,\
                wait_mean_s,wait_p95_s,wait_p99_s,wait_max_s,wait_all_mean_s
                '=centre,30.000000,20.000000,3,2,0,1,0,0.6666667,200.00,300,300,300,466.67
                port,7.000000,7.000000,1,0,1,0,0,0.0000000,,,,,1000.00
                """);
        assertThat(folder.resolve(ServiceBreakdown.BY_LENGTH)).content().endsWith("""
                0,1,1,1,0,0,0,1.0000000,100.00,100,100,100,100.00
                1,2,2,1,0,1,0,0.5000000,300.00,300,300,300,650.00
                2,5,0,0,0,0,0,,,,,,
                5,10,0,0,0,0,0,,,,,,
                10,20,0,0,0,0,0,,,,,,
                20,50,0,0,0,0,0,,,,,,
                50,,1,0,1,0,0,0.0000000,,,,,1000.00
                """);
    }

    @Test
    void squaresHaveRoundSidesInAnyUnitAndCoverOnlyTheRequests() {
        // 0.2 degrees / 24 is rounded up to 0.01. Nobody asks for a ride on the last two links.
        Ledger ledger = new Ledger(worldWithLinksTo(
                new double[] {-73.955, 40.905},
                new double[] {-74.005, 40.705},
                new double[] {-74.001, 40.709},
                new double[] {10, 50}));
        ask(ledger, 0, 1);
        ask(ledger, 1, 1);

        ServiceZones zones = new ServiceZones(ledger);

        assertThat(zones.zones())
                .extracting(ServiceZones.ZoneService::name)
                .containsExactly("x -74.01..-74.00 y 40.70..40.71", "x -73.96..-73.95 y 40.90..40.91");
        assertThat(List.of(0, 1, 2, 3)).map(zones::zoneOf).containsExactly(1, 0, 0, -1);
    }

    @Test
    void everyTableAddsUpToTheSummaryOfRandomTowns() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            Ledger ledger = Runs.tracked(Story.under("nearest", RandomTowns.harsh(seed)));
            Summary summary = Summary.of(ledger, "nearest", "fast", 1);
            RunReport.write(ledger, () -> summary, folder::resolve);

            for (String file : List.of(ServiceBreakdown.BY_ZONE, ServiceBreakdown.BY_LENGTH, HourlyFigures.FILE)) {
                List<StoredRow> rows = StoredResults.csv(folder.resolve(file));
                for (String key : List.of("requests", "served", "rejected", "cancelled", "unfinished")) {
                    assertThat(rows.stream().mapToDouble(row -> row.number(key)).sum())
                            .isEqualTo(summary.number(key));
                }
                double waited = rows.stream()
                        .filter(row -> row.number("requests") > 0)
                        .mapToDouble(row -> row.number("requests") * row.number("wait_all_mean_s"))
                        .sum();
                assertThat(waited / Math.max(1, ledger.rides().size()))
                        .isCloseTo(summary.number("wait_all_mean_s"), within(0.011));
            }
        }
    }
}
