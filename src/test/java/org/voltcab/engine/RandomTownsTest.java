package org.voltcab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.voltcab.control.ChargingPolicy;
import org.voltcab.control.Orders;
import org.voltcab.control.Rebalancer;
import org.voltcab.control.Stop;
import org.voltcab.control.Strategy;
import org.voltcab.control.StrategyProvider;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;
import org.voltcab.operations.Lineup;
import org.voltcab.results.Ledger;
import org.voltcab.results.Summary;
import org.voltcab.results.Tables;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.testing.Event;
import org.voltcab.testing.RandomTowns;
import org.voltcab.testing.Story;
import org.voltcab.testing.TestEngine;

/** Properties of every strategy on seeded towns. Making a {@link Story} checks the laws of the world. */
class RandomTownsTest {
    /** Raise it with -Dvoltcab.towns for a soak. */
    private static final int TOWNS = Integer.getInteger("voltcab.towns", 20);

    @TempDir
    Path folder;

    static Stream<String> strategies() {
        return Story.CATALOG.providers().stream().map(StrategyProvider::name);
    }

    private static List<List<Request>> history(Scenario scenario, long seed) {
        return Stream.of(1, 2, 3)
                .map(day -> RandomTowns.day(scenario.world(), seed + day * 1_000_000L))
                .toList();
    }

    private static Story run(String strategy, Scenario scenario, long seed) {
        try {
            return Story.of(TestEngine.FAST, scenario, history(scenario, seed), strategy);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(strategy + " fails in town " + seed, e);
        }
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void lawsHoldAndRunsRepeatWithOrWithoutEvents(String strategy) throws IOException {
        for (long seed = 0; seed < TOWNS; seed++) {
            Scenario scenario = RandomTowns.harsh(seed);

            Story story = run(strategy, scenario, seed);
            Ledger again = TestEngine.FAST.run(
                    Story.under(strategy, scenario), history(scenario, seed), Story.CATALOG::create, null);

            assertThat(story.ledger().rides()).hasSameSizeAs(scenario.requests());
            assertThat(written(again)).as("town " + seed).isEqualTo(written(story.ledger()));
        }
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void noTaxiIsStrandedInAFairTown(String strategy) {
        for (long seed = 0; seed < TOWNS; seed++) {
            assertThat(run(strategy, RandomTowns.fair(seed), seed).figure("stranded"))
                    .as("town " + seed)
                    .isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void laterRequestsChangeNothingBeforeThem(String strategy) {
        for (long seed = 0; seed < TOWNS / 4; seed++) {
            Scenario scenario = RandomTowns.fair(seed);
            int moment = scenario.world().timing().startSeconds() + 4000;
            List<Request> changed = new ArrayList<>(scenario.requests());
            changed.removeIf(request -> request.submitSeconds() >= moment);
            RandomTowns.day(scenario.world(), seed + 77).stream()
                    .filter(request -> request.submitSeconds() >= moment)
                    .forEach(changed::add);

            assertThat(before(moment, run(strategy, new Scenario(scenario.world(), changed), seed)))
                    .as("town " + seed)
                    .isEqualTo(before(moment, run(strategy, scenario, seed)));
        }
    }

    private static List<Event> before(int moment, Story story) {
        return story.events().stream().filter(event -> event.seconds() < moment).toList();
    }

    @Test
    void lawsHoldUnderRecklessOrders() throws IOException {
        double towed = 0;
        double served = 0;
        for (long seed = 0; seed < 10 * TOWNS; seed++) {
            Scenario scenario = RandomTowns.harsh(seed);
            long chance = seed;

            Story story = Story.of(TestEngine.FAST, scenario, List.of(), context -> reckless(chance));
            Ledger again = TestEngine.FAST.run(scenario, List.of(), context -> reckless(chance), null);

            assertThat(written(again)).as("town " + seed).isEqualTo(written(story.ledger()));
            towed += story.figure("towed");
            served += story.figure("served");
        }
        assertThat(towed).isGreaterThan(TOWNS);
        assertThat(served).isGreaterThan(TOWNS);
    }

    /** Gives any order that is allowed, at any time, with no thought for the battery. */
    private static Lineup reckless(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Lineup.of(
                "reckless",
                new Strategy(
                        (view, orders) -> view.taxis().forEach(taxi -> {
                            if (taxi.takesOrders() && random.nextInt(120) == 0) {
                                anyOrder(view, orders, taxi, random);
                            }
                        }),
                        ChargingPolicy.NONE,
                        Rebalancer.NONE));
    }

    private static void anyOrder(View view, Orders orders, TaxiView taxi, SplittableRandom random) {
        List<Charger> chargers = view.world().chargers().stream()
                .filter(taxi.spec().type()::fits)
                .toList();
        int choice = random.nextInt(6);
        if (choice == 0 && taxi.stops().isEmpty()) {
            orders.move(taxi, random.nextInt(view.world().network().linkCount()));
        } else if (choice <= 2 && taxi.stops().isEmpty() && !chargers.isEmpty()) {
            Charger charger = chargers.get(random.nextInt(chargers.size()));
            orders.charge(taxi, charger, random.nextInt(1, 11) / 10.0, view.now() + random.nextInt(2000));
        } else if (choice == 3 && taxi.charger() != null) {
            orders.stopCharging(taxi);
        } else if (choice == 3 && view.openCount() > 0) {
            orders.reject(view.openRequests().get(0));
        } else {
            List<Stop> stops = new ArrayList<>();
            taxi.riders().forEach(rider -> stops.add(Stop.dropoff(rider)));
            int free = taxi.spec().seats()
                    - taxi.riders().stream().mapToInt(Request::partySize).sum();
            for (Request request : view.openRequests()) {
                if (request.partySize() <= free) {
                    free -= request.partySize();
                    stops.add(0, Stop.pickup(request));
                    stops.add(random.nextInt(1, stops.size() + 1), Stop.dropoff(request));
                }
            }
            orders.serve(taxi, stops);
        }
    }

    private String written(Ledger ledger) throws IOException {
        Tables.write(ledger, folder::resolve);
        StringBuilder all = new StringBuilder(Summary.of(ledger, "", "", 0).toString());
        for (String name : Tables.FILES) {
            all.append(Files.readString(folder.resolve(name)));
        }
        return all.toString();
    }
}
