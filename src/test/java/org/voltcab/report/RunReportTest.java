package org.voltcab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.results.Ledger;
import org.voltcab.results.Summary;
import org.voltcab.results.TaxiTracks;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Scenario;
import org.voltcab.testing.RandomTowns;
import org.voltcab.testing.Story;
import org.voltcab.testing.TestEngine;
import org.voltcab.testing.Town;

class RunReportTest {
    @TempDir
    Path folder;

    private static Town twoRides() {
        return Town.line("A", "B", "C")
                .taxi("cab", "A", 0.9)
                .station("hub", "B", 1)
                .request("Ann", 600, "B", "C")
                .request("Bob", 4000, "A", "B");
    }

    private static JsonNode content(Path run) throws IOException {
        return new ObjectMapper().readTree(run.resolve(RunReport.CONTENT).toFile());
    }

    private static JsonNode card(JsonNode page, String title) {
        for (JsonNode item : page.path("items")) {
            if (item.path("title").asText().equals(title)) {
                return item;
            }
        }
        throw new AssertionError("There is no card " + title);
    }

    @Test
    void eachHourHasItsOwnRequestsAndDistance() throws IOException {
        Runs.write(twoRides().scenario(), folder);

        // Ann is fetched from 1 km away and rides 1 km; Bob is fetched from 2 km away and rides 1 km.
        List<StoredResults.StoredRow> hours = StoredResults.csv(folder.resolve(HourlyFigures.FILE));
        assertThat(hours).extracting(row -> row.number("served")).containsExactly(1.0, 1.0);
        assertThat(hours).extracting(row -> row.number("km_total")).containsExactly(2.002, 3.002);
        assertThat(hours).extracting(row -> row.number("km_empty")).containsExactly(1.001, 2.001);
        assertThat(hours.get(0).number("wait_mean_s")).isCloseTo(101, within(1.0));
        assertThat(hours.get(1).number("wait_p95_s")).isCloseTo(201, within(1.0));
    }

    @Test
    void hoursMapAndLoadAddUpToTheSummaryOfRandomTowns() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            Ledger ledger = Runs.tracked(Story.under("nearest", RandomTowns.harsh(seed)));
            Summary summary = Summary.of(ledger, "nearest", "fast", 1);
            RunReport.write(ledger, () -> summary, folder::resolve);

            List<HourlyFigures> hours = HourlyFigures.allOf(ledger);
            assertThat(hours.stream().mapToDouble(HourlyFigures::requests).sum())
                    .isEqualTo(summary.number("requests"));
            assertThat(hours.stream().mapToDouble(HourlyFigures::km).sum())
                    .isCloseTo(summary.number("km_total"), within(0.01));
            hours.forEach(hour -> assertThat(hour.waitP95Seconds()).isEqualTo(sortedP95(ledger, hour.hour())));
            List<JsonNode> sizes =
                    card(content(folder), "Demand, waits and stations").findValues("size");
            assertThat(sizes.stream().mapToDouble(JsonNode::asDouble).sum()).isEqualTo(summary.number("requests"));
            if (!ledger.world().chargers().isEmpty()) {
                assertThat(kwhUnder(card(content(folder), "Grid load and tariff")))
                        .isCloseTo(summary.number("kwh_charged"), within(0.05));
            }
        }
    }

    private static Double sortedP95(Ledger ledger, int hour) {
        int[] waits = ledger.rides().stream()
                .filter(ride -> ride.isPickedUp() && ride.request().submitSeconds() / Clock.HOUR == hour)
                .mapToInt(ride -> ride.waitSeconds())
                .sorted()
                .toArray();
        return waits.length == 0 ? Double.NaN : waits[(int) Math.ceil(95.0 * waits.length / 100) - 1];
    }

    private static double kwhUnder(JsonNode chart) {
        double kwh = 0;
        for (int i = 1; i < chart.path("x").size(); i++) {
            double seconds =
                    chart.at("/x/" + i).asDouble() - chart.at("/x/" + (i - 1)).asDouble();
            kwh += chart.at("/series/0/values/" + (i - 1)).asDouble() * seconds / Clock.HOUR;
        }
        return kwh;
    }

    @Test
    void keepingTracksChangesNoResult() {
        for (String strategy : List.of("nearest", "assignment")) {
            for (int seed = 0; seed < 20; seed++) {
                Scenario town = Story.under(strategy, RandomTowns.harsh(seed));
                Ledger plain = TestEngine.FAST.run(town, List.of(), Story.CATALOG::create, null);

                assertThat(plain.tracks()).isNull();
                assertThat(Summary.of(Runs.tracked(town), strategy, "fast", 1))
                        .isEqualTo(Summary.of(plain, strategy, "fast", 1));
            }
        }
    }

    @Test
    void identicalRunsGiveIdenticalPagesAndSoDoesARebuildElsewhere() throws IOException {
        Path first = Runs.write(twoRides().scenario(), folder.resolve("first"));
        Path second = Runs.write(twoRides().scenario(), folder.resolve("second"));
        assertThat(second).hasSameBinaryContentAs(first);

        Files.delete(second);
        Path moved = Files.move(folder.resolve("second"), folder.resolve("moved"));
        assertThat(ReportRebuilder.reportOf(moved)).hasSameBinaryContentAs(first);
    }

    @Test
    void aFigureThatTheReportDoesNotKnowIsShownUnderItsKey() throws IOException {
        Ledger ledger = twoRides().run("nearest").ledger();
        Map<String, Object> values =
                new LinkedHashMap<>(Summary.of(ledger, "nearest", "fast", 1).values());
        values.put("moons_seen", 2.5);
        RunReport.write(ledger, () -> new Summary(values), folder::resolve);

        assertThat(card(content(folder), "Summary").path("rows").toString())
                .contains("[\"moons_seen\",2.5,\"\",\"moons_seen\"]", "[\"On time\",100,\"%\",\"on_time_share\"]");
    }

    @Test
    void aLargeFleetOverTenDaysIsThinned() throws IOException {
        Town town = Town.line("A", "B").station("hub", "B", 1).until(10 * Clock.DAY);
        for (int i = 0; i < 2000; i++) {
            town.taxi("cab" + i, "A", 0.9);
        }
        Ledger ledger = Runs.tracked(Story.under("nearest", town.scenario()));
        RunReport.write(ledger, () -> Summary.of(ledger, "nearest", "fast", 1), folder::resolve);

        TaxiTracks tracks = ledger.tracks();
        assertThat(tracks.taxis()).hasSize(1000).startsWith(0, 2, 4).endsWith(1998);
        assertThat(tracks.frames()).hasSize(721);
        assertThat(card(content(folder), "Replay").path("note").asText())
                .startsWith("1,000 of the 2,000 taxis, seen every 1200 s");
        assertThat(card(content(folder), "What the fleet is doing").path("x")).hasSize(961);
    }

    @Test
    void aTwoWayStreetIsDrawnOnceAndTheSlowestGoFirst() {
        Network.Builder builder = new Network.Builder();
        int a = builder.addNode("a", 0, 0);
        int b = builder.addNode("b", 10, 0);
        int c = builder.addNode("c", 10, 10);
        int twoWay = builder.addLink("ab", a, b, 10, 8);
        builder.addLink("ba", b, a, 10, 8);
        int lane = builder.addLink("bc", b, c, 10, 5);
        int motorway = builder.addLink("ca", c, a, 14, 30);
        MapGrid plane = new MapGrid(builder.build());

        assertThat(plane.streets(3)).containsExactly(twoWay, lane, motorway);
        assertThat(plane.streets(2)).containsExactly(twoWay, motorway);
    }

    @Test
    void theDashboardNamesOnlyFilesAndColumnsThatTheRunWrote() throws IOException {
        Runs.write(twoRides().scenario(), folder);

        List<String> header = List.of();
        List<String> checked = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("dashboard-voltcab.yaml"))) {
            List<String> words = List.of(line.strip().split("[\\s:,\\[\\]]+"));
            if (line.contains(" dataset:")) {
                header = List.of(
                        Files.readAllLines(folder.resolve(words.get(1))).get(0).split(","));
            } else if (line.contains(" x:") || line.contains(" columns:")) {
                assertThat(header).containsAll(words.subList(1, words.size()));
                checked.addAll(words);
            }
        }
        assertThat(checked).contains("wait_mean_s", "power_kw");
    }
}
