package org.voltcab.simulation.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.matsim.EventSink;
import org.voltcab.results.Ledger;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Itineraries;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.Timing;
import org.voltcab.scenario.World;
import org.voltcab.simulation.ChargerState;
import org.voltcab.simulation.FleetOperator;
import org.voltcab.simulation.SharedDirectRoutes;
import org.voltcab.simulation.StrategyLineup;

/**
 * One run of the fast engine. Within a second, taxis first arrive and finish what they were doing, then requests come
 * in and the strategy decides, and then taxis set off and free plugs are taken.
 *
 * <p>{@link #run} goes through the whole day. A caller with a clock of its own calls {@link #step} or
 * {@link #advanceTo}, may {@link #submit} requests in between, and ends with {@link #finish}. Seconds in which nothing
 * happens are skipped either way, so the result does not depend on the size of the steps.
 */
public final class FastEngine {
    /** The engine's name in commands and results. */
    public static final String NAME = "fast";

    /** How often strategies get to see the other fleets' taxis at the chargers. */
    private static final int LOOK_PERIOD_SECONDS = 10;

    private static final int[] NOBODY = {};

    private final RideChains chains;
    private final List<FastFleet> fleets = new ArrayList<>();
    private final Map<String, FastFleet> fleetsByMode = new HashMap<>();
    private final Map<String, List<ChargerState>> chargersById = new LinkedHashMap<>();
    private final Map<String, int[]> outsidersById = new HashMap<>();
    private final boolean openEnded;
    private int nextLookSeconds;
    private int endSeconds;

    /** The last second that was simulated. */
    private int now;

    private int nextSeconds;
    private boolean over;

    /**
     * One operator's part in a run.
     *
     * @param sink events are worked out only if there is one
     * @param exactTimes whether strategies may count on the link times; if not, planned energy gets a margin
     */
    public record Fleet(
            Scenario scenario,
            Travel travel,
            StrategyLineup lineup,
            @Nullable EventSink sink,
            boolean exactTimes) {
        /** A fleet that counts on the link times if they never change. */
        public Fleet(Scenario scenario, Travel travel, StrategyLineup lineup, @Nullable EventSink sink) {
            this(scenario, travel, lineup, sink, scenario.world().linkTimes().isConstant());
        }
    }

    /** Sets up the run of one fleet, in which every request is made at its own time. */
    public FastEngine(Scenario scenario, Travel travel, StrategyLineup lineup, @Nullable EventSink sink) {
        this(List.of(new Fleet(scenario, travel, lineup, sink)), Itineraries.NONE);
    }

    /** Sets up the run of fleets with the same start and end time. They share the chargers that have the same id. */
    public FastEngine(List<Fleet> all, Itineraries itineraries) {
        chains = new RideChains(itineraries);
        Map<String, ChargerQueue> plugs = new HashMap<>();
        for (Fleet given : all) {
            FastFleet fleet = new FastFleet(
                    given,
                    chains,
                    charger -> all.size() == 1
                            ? new ChargerQueue(charger.plugs())
                            : plugs.computeIfAbsent(charger.id(), id -> new ChargerQueue(charger.plugs())));
            fleets.add(fleet);
            fleetsByMode.put(given.scenario.world().mode(), fleet);
            for (Charger charger : given.scenario.world().chargers()) {
                chargersById
                        .computeIfAbsent(charger.id(), id -> new ArrayList<>())
                        .add(fleet.operator.charger(charger));
            }
        }
        Timing timing = all.get(0).scenario.world().timing();
        openEnded = timing.endSeconds() >= Clock.NEVER;
        endSeconds = plannedEndSeconds();
        nextSeconds = timing.startSeconds();
        now = nextSeconds - 1;
    }

    /** Runs a scenario without events. */
    public static Ledger run(Scenario scenario, Travel travel, StrategyLineup lineup) {
        return new FastEngine(scenario, travel, lineup, null).run(seconds -> {});
    }

    /**
     * The config's end time. Without one, it is when every service is over and every request made, but at most two days
     * after the last request; the run then goes on until the rides under way are done.
     */
    public static int plannedEndSeconds(Scenario scenario) {
        World world = scenario.world();
        if (world.timing().endSeconds() < Clock.NEVER) {
            return world.timing().endSeconds();
        }
        List<Request> requests = scenario.requests();
        int lastRequest = Math.max(
                world.timing().startSeconds(),
                requests.isEmpty() ? 0 : requests.get(requests.size() - 1).submitSeconds());
        int lastService =
                world.taxis().stream().mapToInt(Taxi::serviceEndSeconds).max().orElse(0);
        return Math.max(lastRequest, Math.min(lastService, lastRequest + 2 * Clock.DAY));
    }

    /** The latest of the fleets' planned ends. */
    public int plannedEndSeconds() {
        return fleets.stream()
                .mapToInt(fleet -> plannedEndSeconds(fleet.scenario()))
                .max()
                .orElseThrow();
    }

    /** Has the ledgers keep tracks for a replay. */
    public FastEngine keepingTracks() {
        fleets.forEach(fleet -> fleet.operator.ledger().keepTracks(plannedEndSeconds()));
        return this;
    }

    /** Has a second thread route the first fleet's requests ahead of their time, with a view of the routes that is its alone. */
    public FastEngine routingAhead(Travel ownTravel) {
        fleets.get(0).routeAhead(ownTravel);
        return this;
    }

    /** Has the first fleet share its requests' routes with other runs on the same roads. */
    public FastEngine sharing(SharedDirectRoutes routes) {
        fleets.get(0).shareRoutes(routes);
        return this;
    }

    /** Tells the listener about the riders of the fleet of this index. */
    public void setListener(int fleet, RideListener listener) {
        fleets.get(fleet).setListener(listener);
    }

    /** Runs to the end, telling {@code progress} the time in each second that is simulated. Gives the first fleet's ledger. */
    public Ledger run(IntConsumer progress) {
        while (!over) {
            progress.accept(step());
        }
        return finish().get(0);
    }

    /** Simulates the next second in which something happens, and returns it. */
    public int step() {
        now = nextSeconds;
        simulateSecond();
        int next = chains.nextSeconds();
        if (openEnded && next < Clock.NEVER) {
            endSeconds = Math.max(endSeconds, Math.max(now + 1, next));
        }
        over = now >= endSeconds && !(openEnded && isServing());
        for (FastFleet fleet : fleets) {
            next = Math.min(next, fleet.nextSeconds());
        }
        nextSeconds = Math.max(now + 1, Math.min(next, endSeconds));
        return now;
    }

    /** Simulates all that happens up to and in this second, also beyond the planned end. */
    public void advanceTo(int seconds) {
        while (nextSeconds <= seconds) {
            step();
        }
    }

    /** Has the engine simulate this second even if nothing happens in it, so that the operators' clocks show it. */
    public void stopAt(int seconds) {
        nextSeconds = Math.min(nextSeconds, Math.max(now + 1, seconds));
    }

    /** Whether the run has reached its end. */
    public boolean isOver() {
        return over;
    }

    /** Whether any taxi fetches or carries a rider. */
    public boolean isServing() {
        return fleets.stream().anyMatch(FastFleet::isServing);
    }

    /**
     * Adds a request to those of the fleet's scenario. Add them in order of time. Each is made at its time, or in the
     * next step if that has passed, and is then numbered by its place among all of the fleet's requests.
     */
    public void submit(int fleet, Request request) {
        fleets.get(fleet).call(request);
        stopAt(request.submitSeconds());
        if (openEnded) {
            endSeconds = Math.max(endSeconds, request.submitSeconds());
            over = false;
        }
    }

    /**
     * Sets the plug time that each vehicle from outside the run still needs at a charger. From this second on,
     * strategies see them, and no taxi takes a plug that one of them needs.
     */
    public void setOutsiders(int seconds, String chargerId, int[] remainingSeconds) {
        int[] before = Objects.requireNonNullElse(outsidersById.put(chargerId, remainingSeconds.clone()), NOBODY);
        if (Arrays.equals(before, remainingSeconds)) {
            return;
        }
        for (FastFleet fleet : fleets) {
            for (Charger charger : fleet.scenario().world().chargers()) {
                if (charger.id().equals(chargerId)) {
                    fleet.touch(charger).setOutsiders(remainingSeconds.length);
                }
            }
        }
        nextLookSeconds = seconds;
        stopAt(seconds);
    }

    /** Closes the books at the last second that was simulated. Gives them in the order of the fleets. */
    public List<Ledger> finish() {
        for (FastFleet fleet : fleets) {
            fleet.submitCalls();
            fleet.operator.finish();
        }
        return ledgers();
    }

    /** The state of the fleet of this index at the last second that was simulated. */
    public FleetOperator operator(int fleet) {
        return fleets.get(fleet).operator;
    }

    /** In the order of the fleets. */
    public List<Ledger> ledgers() {
        return fleets.stream().map(fleet -> fleet.operator.ledger()).toList();
    }

    /** The rides that nobody asked for, since an earlier one was rejected or unfinished, or the run was over. */
    public int ridesNotRequested() {
        return chains.notRequested();
    }

    /** Where the orders of a taxi of the first fleet end. */
    public int goalLinkOf(Taxi taxi) {
        return fleets.get(0).goalLinkOf(taxi);
    }

    private void simulateSecond() {
        fleets.forEach(fleet -> fleet.open(now));
        fleets.forEach(FastFleet::wakeTaxis);
        fleets.forEach(FastFleet::submitTimed);
        while (chains.nextSeconds() <= now) {
            Itineraries.Leg leg = chains.takeNext();
            Objects.requireNonNull(fleetsByMode.get(leg.mode())).submit(leg.request());
        }
        if ((fleets.size() > 1 || !outsidersById.isEmpty()) && now >= nextLookSeconds) {
            nextLookSeconds = now + LOOK_PERIOD_SECONDS;
            chargersById.forEach(this::showEachOther);
        }
        fleets.forEach(FastFleet::decide);
        fleets.forEach(FastFleet::fillPlugs);
        fleets.forEach(fleet -> fleet.operator.closeSecond());
    }

    /** Takes each fleet's state of one charger. */
    private void showEachOther(String chargerId, List<ChargerState> states) {
        int[] outsiders = outsidersById.getOrDefault(chargerId, NOBODY);
        for (ChargerState own : states) {
            IntStream taxis =
                    states.stream().filter(other -> !other.equals(own)).flatMapToInt(ChargerState::remainingSeconds);
            own.setOthers(IntStream.concat(Arrays.stream(outsiders), taxis).toArray());
        }
    }
}
