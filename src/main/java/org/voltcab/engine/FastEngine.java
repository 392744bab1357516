package org.voltcab.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.TaxiState;
import org.voltcab.operations.Lineup;
import org.voltcab.operations.Operator;
import org.voltcab.results.EventSink;
import org.voltcab.results.Ledger;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.World;
import org.voltcab.util.Clock;
import org.voltcab.util.Prefetch;

/**
 * One run of the fast engine. Within a second, taxis first arrive and finish what they were doing, then requests come
 * in and the strategy decides, and then taxis set off and free plugs are taken.
 */
public final class FastEngine {
    /** The engine's name in commands and results. */
    public static final String NAME = "fast";

    private final Scenario scenario;
    private final Operator operator;
    private final MatsimEvents events;
    private final List<FastTaxi> taxis;
    private final List<Plugs> plugs = new ArrayList<>();
    private final Alarms alarms = new Alarms();
    private final Prefetch prefetch = new Prefetch();
    private final Queue<FastTaxi> toStart = new ArrayDeque<>();
    private final Queue<Plugs> toFill = new ArrayDeque<>();
    private @Nullable DirectRoutes routesAhead;

    /** Sets up the run; events are worked out only if there is a sink for them. */
    public FastEngine(Scenario scenario, Travel travel, Lineup lineup, @Nullable EventSink sink) {
        this.scenario = scenario;
        World world = scenario.world();
        events = new MatsimEvents(world, sink);
        operator = new Operator(world, travel, world.linkTimes().isConstant(), lineup, events::rejected);
        world.chargers().forEach(charger -> plugs.add(new Plugs(charger.plugs())));
        taxis = operator.enlist(taxi -> new FastTaxi(this, operator, events, taxi));
    }

    /** Runs a scenario without events. */
    public static Ledger run(Scenario scenario, Travel travel, Lineup lineup) {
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

    /** Has the ledger keep tracks for a replay. */
    public FastEngine keepingTracks() {
        operator.ledger().keepTracks(plannedEndSeconds(scenario));
        return this;
    }

    /** Has a second thread route the requests ahead of their time, with a view of the routes that is its alone. */
    public FastEngine routingAhead(Travel ownTravel) {
        routesAhead = new DirectRoutes(scenario, ownTravel);
        return this;
    }

    /** Runs to the end, telling {@code progress} the time in each second that is simulated. */
    public Ledger run(IntConsumer progress) {
        List<Request> requests = scenario.requests();
        int end = plannedEndSeconds(scenario);
        boolean openEnded = scenario.world().timing().endSeconds() >= Clock.NEVER;
        int submitted = 0;
        for (int now = operator.now(); ; ) {
            submitted = step(now, submitted);
            progress.accept(now);
            if (now >= end && !(openEnded && isServing())) {
                return operator.finish();
            }
            int next = alarms.nextSeconds(operator.nextSeconds());
            if (submitted < requests.size()) {
                next = Math.min(next, requests.get(submitted).submitSeconds());
            }
            now = Math.max(now + 1, Math.min(next, end));
        }
    }

    /** Where the taxi's orders end. */
    public int goalLinkOf(Taxi taxi) {
        return taxis.get(taxi.index()).goalLink();
    }

    private boolean isServing() {
        return operator.count(TaxiState.FETCHING) + operator.count(TaxiState.CARRYING) > 0;
    }

    private int step(int now, int submittedBefore) {
        events.setClock(now);
        operator.openSecond(now);
        alarms.advanceTo(now, taxi -> taxis.get(taxi).prefetch(prefetch));
        while (alarms.isRinging()) {
            taxis.get(alarms.take()).wake();
        }
        List<Request> requests = scenario.requests();
        int next = submittedBefore;
        for (; next < requests.size() && requests.get(next).submitSeconds() <= now; next++) {
            Request request = requests.get(next);
            if (request.submitSeconds() < now) {
                // As in MATSim, someone who meant to leave before the run begins leaves when it begins.
                request = new Request(
                        next, request.personId(), now, request.fromLink(), request.toLink(), request.partySize());
            }
            if (routesAhead == null) {
                operator.submit(request);
            } else {
                operator.submit(request, routesAhead.next());
            }
            events.submitted(operator.ledger().ride(next));
        }
        operator.decide();
        while (!toStart.isEmpty()) {
            toStart.remove().start();
        }
        while (!toFill.isEmpty()) {
            toFill.remove().fill();
        }
        operator.closeSecond();
        return next;
    }

    void wakeAt(int seconds, FastTaxi taxi) {
        alarms.set(seconds, taxi.index());
    }

    /** Has the taxi act on its orders once the strategy has had its turns in this second. */
    void startLater(FastTaxi taxi) {
        toStart.add(taxi);
    }

    /** The charger's plugs, which are filled from its queue at the end of this second. */
    Plugs touch(Charger charger) {
        Plugs touched = plugs.get(charger.index());
        toFill.add(touched);
        return touched;
    }
}
