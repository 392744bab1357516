package org.voltcab.strategy.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.voltcab.control.View;
import org.voltcab.scenario.Request;
import org.voltcab.strategy.toolkit.DemandZones;
import org.voltcab.testing.Script;
import org.voltcab.testing.Town;

/** Each of twelve places is a cell with a twelfth of one request a second, and an approach costs its seconds. */
class PickupCoverageTest {
    private static final String PLACES = "ABCDEFGHIJKL";
    private static final int TAXIS = 30;
    private static final int FARTHEST = 480;

    private final Town town = Town.grid("A B C D", "E F G H", "I J K L");
    private final int[] links =
            PLACES.chars().map(place -> town.link("" + (char) place)).toArray();
    private int rounds;

    @Test
    void aTaxiSavesWhatItGainsOverTheThreeNearestOfAllOthers() {
        IntStream.range(0, TAXIS).forEach(taxi -> town.taxi("t" + taxi, "A", 1));

        town.run(new Script().at(0, desk -> check(desk.view())));

        assertThat(rounds).isEqualTo(TAXIS);
    }

    private void check(View view) {
        List<List<Request>> days = List.of(IntStream.range(0, 10 * links.length)
                .mapToObj(i -> new Request(i, "p", i, links[i % links.length], links[0], 1))
                .toList());
        PickupCoverage coverage = new PickupCoverage(view, DemandZones.around(view.world(), days, 1), days, s -> s);
        Random random = new Random(1);
        for (; rounds < TAXIS; rounds++) {
            int[] linkOf =
                    random.ints(rounds + 1, 0, links.length).map(i -> links[i]).toArray();
            int[] delayOf = random.ints(rounds + 1, 0, 3).map(i -> 70 * i).toArray();
            coverage.begin(new double[] {1});
            for (int taxi = 0; taxi < linkOf.length; taxi++) {
                coverage.count(taxi, coverage.cellOf(linkOf[taxi]), delayOf[taxi]);
            }
            coverage.rank();
            int own = random.nextInt(linkOf.length);
            for (int link : links) {
                double expected = Arrays.stream(links)
                        .mapToDouble(pickup -> saving(view, own, link, pickup, linkOf, delayOf))
                        .sum();
                assertThat(coverage.saving(own, coverage.cellOf(link))).isCloseTo(expected, within(1e-9));
            }
        }
    }

    private double saving(View view, int own, int link, int pickup, int[] linkOf, int[] delayOf) {
        int[] others = IntStream.concat(
                        IntStream.range(0, linkOf.length)
                                .filter(taxi -> taxi != own)
                                .map(taxi -> view.travel().seconds(linkOf[taxi], pickup, 0) + delayOf[taxi]),
                        IntStream.of(FARTHEST, FARTHEST, FARTHEST))
                .sorted()
                .toArray();
        int seconds = view.travel().seconds(link, pickup, 0);
        return IntStream.range(0, 3)
                        .mapToDouble(rank -> Math.pow(0.35, rank) * Math.max(0, others[rank] - seconds))
                        .sum()
                * 0.65
                * 0.65
                / links.length;
    }
}
