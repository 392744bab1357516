package org.voltcab.planning.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.voltcab.planning.siting.Siting;
import org.voltcab.planning.siting.SitingSolver;
import org.voltcab.routing.Routes;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Settings;
import org.voltcab.scenario.World;
import org.voltcab.solver.ProgramSolver;
import org.voltcab.testing.Town;
import org.voltcab.util.Clock;

class DemandTest {
    // A ── B ── C
    // │    │    │     1 km and 100 s apart
    // D ── E ── F
    private final Town town = Town.grid("A B C", "D E F");
    private final Network network = town.scenario().world().network();

    private Trip trip(int start, String from, String to, double km) {
        return new Trip(start, start + 600, town.link(from), town.link(to), 1000 * km);
    }

    /** Each chain as "A→C 0.90". */
    private List<String> chains(boolean onlyFull, Congestion congestion, Trip... trips) {
        List<DemandPoint> points =
                new TripChains(10_000, 300, 500, onlyFull).points(List.of(List.of(trips)), network, congestion);
        return IntStream.range(0, points.size() / 2)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s→%s %.2f",
                        network.linkId(points.get(2 * i).link()),
                        network.linkId(points.get(2 * i + 1).link()),
                        points.get(2 * i).weight()))
                .toList();
    }

    private Congestion rushHourAtA(double factor) {
        return new Congestion(List.of(new Congestion.Rule("A", 0, Clock.HOUR, factor)), network::linkId);
    }

    @Test
    void aChainEndsBeforeTheTripThatWouldUseUpTheRange() {
        Trip[] trips = {trip(0, "A", "B", 4), trip(900, "B", "C", 5), trip(1600, "C", "F", 1), trip(2300, "F", "E", 2)};

        assertThat(chains(false, Congestion.NONE, trips)).containsExactly("A→C 0.90", "C→E 0.30");
        assertThat(chains(true, Congestion.NONE, trips)).containsExactly("A→C 1.00");
    }

    @Test
    void aLongPauseOrStepBreaksAChain() {
        assertThat(chains(
                        false, Congestion.NONE, trip(901, "B", "C", 2), trip(0, "A", "B", 1), trip(1600, "F", "E", 3)))
                .containsExactly("A→B 0.10", "B→C 0.20", "F→E 0.30");
    }

    @Test
    void congestionUsesUpTheRangeSooner() {
        // Half of the first trip counts 1.5 times: 5 km, and 5 more reach the range.
        assertThat(chains(false, rushHourAtA(1.5), trip(0, "A", "B", 4), trip(900, "B", "C", 5)))
                .containsExactly("A→B 0.50", "B→C 0.50");
    }

    @Test
    void theRangeIsTheFleets() {
        assertThat(TripChains.rangeMetersOf(
                        town.taxi("t", "A", 0.5).scenario().world().taxis()))
                .isCloseTo(100_000, within(1e-6));
    }

    private Siting oneStation(Metric metric, Congestion congestion, List<DemandPoint> points, String... sites) {
        World world = town.scenario().world();
        List<Place> places = Arrays.stream(sites)
                .map(site -> new Place(site, town.link(site)))
                .toList();
        DistanceMatrix matrix = metric.matrix(
                points,
                places,
                List.of(),
                congestion,
                Routes.of(network, world.linkTimes()).newTravel());
        return new SitingSolver(ProgramSolver.of(Settings.DEFAULTS)).pMedian(matrix.problem(), 1);
    }

    private double distance(Metric metric, String from, int seconds, String to) {
        return oneStation(metric, Congestion.NONE, List.of(new DemandPoint(town.link(from), seconds, 1)), to)
                .objective();
    }

    @Test
    void eachMetricMeasuresInItsOwnWay() {
        town.slow("A-B", 8 * Clock.HOUR, 160);

        assertThat(distance(Metric.MANHATTAN, "A", 0, "F")).isCloseTo(3, within(1e-9));
        // The link from C ends at B, so the road there leads round by C.
        assertThat(distance(Metric.MANHATTAN, "A", 0, "C-B")).isCloseTo(1, within(1e-9));
        assertThat(distance(Metric.ROAD, "A", 0, "C-B")).isCloseTo(3, within(1e-9));
        assertThat(distance(Metric.ROAD, "A", 0, "A")).isZero();
        assertThat(distance(Metric.TIME, "A", 7 * Clock.HOUR, "A-B")).isCloseTo(100 / 60.0, within(1e-9));
        assertThat(distance(Metric.TIME, "A", 8 * Clock.HOUR, "A-B")).isCloseTo(160 / 60.0, within(1e-9));
    }

    @Test
    void congestionDrawsTheStationIntoItsZone() {
        List<DemandPoint> points = List.of(
                new DemandPoint(town.link("A"), 0, 2),
                new DemandPoint(town.link("A"), Clock.HOUR, 1),
                new DemandPoint(town.link("C"), 0, 3.5));

        assertThat(oneStation(Metric.MANHATTAN, Congestion.NONE, points, "A", "C")
                        .sites())
                .containsExactly(1);
        assertThat(oneStation(Metric.MANHATTAN, rushHourAtA(1.5), points, "A", "C")
                        .sites())
                .containsExactly(0);
        assertThat(oneStation(Metric.MANHATTAN, rushHourAtA(1.5), points, "C").objective())
                .isEqualTo(2 * (2 * 1.5 + 1));
    }

    @Test
    void candidatesLieAtTheWeightedCentres() {
        List<DemandPoint> points =
                List.of(new DemandPoint(town.link("A"), 0, 9), new DemandPoint(town.link("F"), 0, 1));

        assertThat(Candidates.clustered(points, network, 1, 1))
                .extracting(place -> network.nodeId(network.toNode(place.link())))
                .containsExactly("A");
        assertThat(Candidates.clustered(points, network, 5, 1))
                .extracting(place -> network.nodeId(network.toNode(place.link())))
                .containsExactlyInAnyOrder("A", "F");
    }
}
