package org.voltcab.strategy.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.control.ChargingPolicy;
import org.voltcab.control.Dispatcher;
import org.voltcab.control.Rebalancer;
import org.voltcab.control.Strategy;
import org.voltcab.energy.ChargingCurve;
import org.voltcab.energy.Consumption;
import org.voltcab.results.Ride;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.VehicleType;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class OverdueRidersTest {
    /** A car of 10 kWh that uses 1 kWh a kilometre. */
    private static final VehicleType THIRSTY = new VehicleType(
            "thirsty",
            10,
            Double.POSITIVE_INFINITY,
            List.of(Charger.DEFAULT_TYPE),
            Consumption.linear(1),
            ChargingCurve.CONSTANT,
            0,
            0.2);

    @ParameterizedTest
    @ValueSource(strings = {"lookahead", "assignment"})
    void remoteRiderIsFetchedThoughTheCentreKeepsTheTaxisBusy(String strategy) {
        // A ride in the centre takes 121 s, and one is asked for every 40 s: just the work of the three taxis.
        Town town = Town.line("A", "B", "C", "D", "E", "F", "G", "H").until(20_000);
        town.taxi("one", "A", 1).taxi("two", "B", 1).taxi("three", "A", 1).request("remote", 500, "H", "G");
        for (int i = 0; i < 150; i++) {
            town.request("near " + i, Math.max(0, 40 * i - 240), i % 2 == 0 ? "A" : "B", i % 2 == 0 ? "B" : "A");
        }

        assertThat(town.run(strategy).ride("remote").waitSeconds()).isBetween(600, 1800);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lookahead", "assignment"})
    void taxiIsChargedForARideThatNoneHasTheRangeFor(String strategy) {
        // There and back to the plug takes 8 kWh, and no policy tops up a taxi that has 7.5.
        Town town = Town.line("A", "B", "C", "D", "E").type(THIRSTY).station("hub", "A", 1);

        Story story = town.taxi("cab", "A", 0.75).request("ann", 0, "A", "E").run(strategy);

        assertThat(story.diaryOf("cab")).containsSubsequence("charge at hub", "pick up ann");
        assertThat(story.ride("ann").waitSeconds()).isLessThan(300);
        assertThat(story.figure("stranded")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lookahead", "assignment"})
    void rideBeyondAFullBatteryStaysUnfinishedAndHoldsNoTaxi(String strategy) {
        Town town = Town.line("A", "B", "C", "D", "E", "F", "G").type(THIRSTY).station("hub", "A", 1);
        town.taxi("cab", "A", 0.75).request("far", 0, "A", "G").request("near", 2000, "A", "B");

        Story story = town.run(strategy);

        assertThat(story.ride("far").outcome()).isEqualTo(Ride.Outcome.UNFINISHED);
        assertThat(story.ride("near").outcome()).isEqualTo(Ride.Outcome.SERVED);
    }

    @Test
    void aBacklogThatNoTaxiCanServeIsNotSearchedInEveryRound() {
        int taxis = 100;
        int riders = 1000;
        int rounds = 40;
        Town town =
                Town.line("A", "B", "C").type(THIRSTY).station("hub", "A", 1).set("charging", "none");
        IntStream.range(0, taxis).forEach(taxi -> town.taxi("t" + taxi, "A", 0.1));
        IntStream.range(0, riders).forEach(rider -> town.request("p" + rider, 0, "A", "C"));
        AtomicLong looks = new AtomicLong();
        BitSet held = new BitSet() {
            @Override
            public boolean get(int taxi) {
                looks.incrementAndGet();
                return super.get(taxi);
            }
        };
        Dispatcher guard = new LazyDispatcher(30, first -> {
            DispatchIndexes indexes = new DispatchIndexes(first, 0);
            OverdueRiders overdue = new OverdueRiders(first, indexes, held);
            return (view, orders) -> {
                indexes.update(view);
                overdue.serve(view, orders);
            };
        });

        town.until(30 * rounds).run(new Strategy(guard, ChargingPolicy.NONE, Rebalancer.NONE));

        // A round earns 10,000 looks, and those of 240 rounds are saved at the start.
        assertThat(looks.get()).isBetween(200 * 10_000L, (240 + rounds) * 10_000L + 2 * taxis);
    }
}
