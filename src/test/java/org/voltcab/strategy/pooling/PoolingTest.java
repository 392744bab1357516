package org.voltcab.strategy.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.results.Ledger;
import org.voltcab.results.Ride;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.Timing;
import org.voltcab.testing.Story;
import org.voltcab.testing.TestEngine;
import org.voltcab.testing.Town;

class PoolingTest {
    private static Town line() {
        return Town.line("A", "B", "C", "D", "E", "F").set("rebalancer", "none").until(3000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "pooled-insertion"})
    void partiesGoingTheSameWayShareATaxi(String strategy) {
        Story story = line().taxi("cab", "A", 1)
                .request("ann", 0, "A", "E")
                .request("bob", 0, "B", "D")
                .run(strategy);

        assertThat(story.diaryOf("cab"))
                .containsSubsequence("pick up ann", "pick up bob", "drop off bob", "drop off ann");
        assertThat(story.figure("on_time_share")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "pooled-insertion"})
    void partyWithoutSeatsRidesLateUnlessTheUserLimitsTheWait(String strategy) {
        Town town = line().taxi("cab", "A", 1).request("ann", 0, "A", "E", 3).request("bob", 0, "B", "D", 2);

        assertThat(town.run(strategy).diaryOf("cab"))
                .containsSubsequence("drop off ann", "pick up bob", "drop off bob");
        assertThat(town.set("maxWaitSeconds", 300).run(strategy).ride("bob").outcome())
                .isEqualTo(Ride.Outcome.REJECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "pooled-insertion"})
    void taxiThatCouldNotReachAStationAfterwardsIsPassedOver(String strategy) {
        // The ride and the way back take 1 kWh.
        Story story = line().station("hub", "A", 1)
                .set("minSoc", 0)
                .taxi("low", "A", 0.09)
                .taxi("full", "B", 1)
                .request("ann", 0, "A", "F")
                .run(strategy);

        assertThat(story.diaryOf("full")).contains("drop off ann");
    }

    @Test
    void optimalRoundLeavesTheNearTaxiToThePartyThatHasNoOther() {
        Town town = line().set("maxWaitSeconds", 250)
                .taxi("near", "C", 1)
                .taxi("far", "F", 1)
                .request("ann", 0, "D", "F", 4)
                .request("bob", 0, "A", "B", 4);

        assertThat(town.run("pooled").figure("served")).isEqualTo(2);
        assertThat(town.run("pooled-insertion").figure("served")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "pooled-insertion"})
    void aimingAtProfitSharesARideThatASecondTaxiWouldServeSooner(String strategy) {
        Town town = line().taxi("one", "A", 1)
                .taxi("two", "B", 1)
                .request("ann", 0, "A", "F")
                .request("bob", 0, "B", "F");

        assertThat(town.run(strategy).figure("km_total")).isCloseTo(9, within(0.01));
        assertThat(town.set("objective", "profit").run(strategy).figure("km_total"))
                .isCloseTo(5, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"pooled, wait", "pooled, profit", "pooled-insertion, wait", "pooled-insertion, profit"})
    void noRiderIsLateInABusyTown(String strategy, String objective) {
        int shared = 0;
        for (int seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int limit = 200 + 60 * seed;
            Town town = Town.grid("0 1 2 3", "4 5 6 7", "8 9 10 11").station("hub", "5", 2);
            town.set("objective", objective).set("maxDelaySeconds", limit).set("maxWaitSeconds", limit);
            for (int i = 0; i < 5; i++) {
                town.taxi("t" + i, "" + random.nextInt(12), random.nextDouble(0.2, 1));
            }
            for (int i = 0; i < 100; i++) {
                int party = random.nextInt(1, 4);
                town.request("p" + i, random.nextInt(3000), "" + random.nextInt(12), "" + random.nextInt(12), party);
            }

            Ledger ledger = town.run(strategy).ledger();

            Timing timing = ledger.world().timing();
            for (Ride ride : ledger.rides()) {
                assertThat(ride.outcome()).isNotEqualTo(Ride.Outcome.UNFINISHED);
                if (ride.isPickedUp()) {
                    assertThat(ride.delaySeconds(timing)).isLessThanOrEqualTo(limit);
                    shared += ride.delaySeconds(timing) > ride.waitSeconds() ? 1 : 0;
                }
            }
        }
        assertThat(shared).isGreaterThan(20);
    }

    @Test
    void repositioningSendsOneTaxiForDemandThatOneTaxiCovers() {
        // One person in the first ten minutes makes three in the horizon; "cab" takes the party away from F.
        Story story = Town.line("A", "B", "C", "D", "E", "F")
                .taxi("cab", "F", 1)
                .taxi("near", "C", 1)
                .taxi("far", "B", 1)
                .request("ann", 0, "F", "A")
                .run("pooled");

        assertThat(story.diaryOf("near")).containsExactly("drive C→F");
        assertThat(story.diaryOf("far")).isEmpty();
    }

    @Test
    void repositioningPrefersMoreSeatsPerSecondOfDriving() {
        Scenario scenario = Town.line("A", "B", "C", "D", "E", "F")
                .taxi("cab", "F", 1)
                .taxi("car", "C", 1)
                .taxi("van", "B", 1)
                .request("ann", 0, "F", "A")
                .scenario();
        List<Taxi> taxis = new ArrayList<>(scenario.world().taxis());
        // 6 seats in 401 s beat 4 in 301 s.
        taxis.set(2, new Taxi(2, "van", Town.CAR, 6, taxis.get(2).startLink(), 10, 0, 100_000));

        Story story = Story.of(
                TestEngine.FAST,
                new Scenario(scenario.world().withTaxis(taxis), scenario.requests()),
                List.of(),
                "pooled");

        assertThat(story.diaryOf("van")).containsExactly("drive B→F");
        assertThat(story.diaryOf("car")).isEmpty();
    }
}
