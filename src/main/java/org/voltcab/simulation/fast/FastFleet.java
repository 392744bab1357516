package org.voltcab.simulation.fast;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.voltcab.collections.Prefetch;
import org.voltcab.control.TaxiState;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Disturbances;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.RideSettings;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.World;
import org.voltcab.simulation.DirectRoute;
import org.voltcab.simulation.FleetOperator;
import org.voltcab.simulation.OperatorListener;
import org.voltcab.simulation.SharedDirectRoutes;

/** One operator on the fast engine: its taxis, their alarms, and the requests that will come to it. */
final class FastFleet implements OperatorListener {
    final FleetOperator operator;

    private final Scenario scenario;
    private final RideChains chains;
    private final FleetEvents events;
    private final List<FastTaxi> taxis;
    private final List<ChargerQueue> plugs;
    private final TaxiAlarms alarms = new TaxiAlarms();
    private final Prefetch prefetch = new Prefetch();
    private final Queue<FastTaxi> toStart = new ArrayDeque<>();
    private final Queue<ChargerQueue> toFill = new ArrayDeque<>();

    /** The requests whose time depends on no earlier ride. */
    private final List<Request> timed;

    /** The requests from outside the scenario that are yet to be made, in order of time. */
    private final Queue<Request> calls = new ArrayDeque<>();

    /** Is asked once for each of the timed requests, in their order. */
    private Function<Request, DirectRoute> timedRoutes = this::routeNow;

    private int nextTimed;
    private int submitted;

    FastFleet(FastEngine.Fleet fleet, RideChains chains, Function<Charger, ChargerQueue> plugsOf) {
        scenario = fleet.scenario();
        this.chains = chains;
        World world = scenario.world();
        timed = chains.firstRides(world.mode(), scenario.requests());
        events = new FleetEvents(world, fleet.sink(), this::ridersOf);
        operator = new FleetOperator(world, fleet.travel(), fleet.exactTimes(), fleet.lineup(), this);
        plugs = world.chargers().stream().map(plugsOf).toList();
        taxis = operator.enlist(taxi -> new FastTaxi(this, operator, events, taxi));
        operator.expect(Disturbances.bookings(world, scenario.requests()));
    }

    Scenario scenario() {
        return scenario;
    }

    private List<Request> ridersOf(Taxi taxi) {
        return taxis.get(taxi.index()).riders();
    }

    void setListener(RideListener listener) {
        events.setListener(listener);
    }

    /** Takes a request that is not in the scenario. */
    void call(Request request) {
        calls.add(request);
    }

    void routeAhead(Travel ownTravel) {
        DirectRoutePrefetch ahead =
                new DirectRoutePrefetch(timed, scenario.world().timing().startSeconds(), ownTravel);
        timedRoutes = request -> ahead.next();
    }

    void shareRoutes(SharedDirectRoutes shared) {
        timedRoutes = request -> shared.of(request, operator.now(), operator.travel());
    }

    private DirectRoute routeNow(Request request) {
        return DirectRoute.of(request, operator.now(), operator.travel());
    }

    int goalLinkOf(Taxi taxi) {
        return taxis.get(taxi.index()).goalLink();
    }

    boolean isServing() {
        return operator.count(TaxiState.FETCHING) + operator.count(TaxiState.CARRYING) > 0;
    }

    /** The next second in which something happens to this fleet. */
    int nextSeconds() {
        int next = alarms.nextSeconds(operator.nextSeconds());
        if (!calls.isEmpty()) {
            next = Math.min(next, calls.element().submitSeconds());
        }
        return nextTimed < timed.size() ? Math.min(next, timed.get(nextTimed).submitSeconds()) : next;
    }

    void open(int now) {
        events.setClock(now);
        operator.openSecond(now);
    }

    /** Lets the taxis arrive, and finish what they were doing. */
    void wakeTaxis() {
        alarms.advanceTo(operator.now(), taxi -> {
            taxis.get(taxi).prefetch(prefetch);
            taxis.get(taxi).prefetchStop(prefetch);
        });
        while (alarms.isRinging()) {
            boolean overdue = alarms.nextSeconds(operator.now()) < operator.now();
            int taxi = alarms.take();
            events.crossBelow(overdue ? 0 : taxi);
            taxis.get(taxi).wake();
        }
        events.crossBelow(taxis.size());
    }

    void submitTimed() {
        while (nextTimed < timed.size() && timed.get(nextTimed).submitSeconds() <= operator.now()) {
            Request request = timed.get(nextTimed++);
            submit(request, timedRoutes.apply(request));
        }
        submitCalls();
    }

    void submitCalls() {
        while (!calls.isEmpty() && calls.element().submitSeconds() <= operator.now()) {
            submit(calls.remove());
        }
    }

    /** Makes the request now. As in MATSim, someone who meant to leave before the run begins leaves when it begins. */
    void submit(Request planned) {
        submit(planned, routeNow(planned));
    }

    private void submit(Request planned, DirectRoute route) {
        Request request = planned.submitSeconds() == operator.now()
                ? planned.withIndex(submitted)
                : new Request(
                        submitted,
                        planned.personId(),
                        operator.now(),
                        planned.fromLink(),
                        planned.toLink(),
                        planned.partySize());
        operator.submit(request, route);
        events.submitted(operator.ledger().ride(submitted++));
    }

    /** Gives the strategy its turns, and has the taxis act on their orders. */
    void decide() {
        operator.decide();
        while (!toStart.isEmpty()) {
            toStart.remove().start();
        }
    }

    void fillPlugs() {
        while (!toFill.isEmpty()) {
            toFill.remove().fill();
        }
    }

    @Override
    public void plugsChanged(Charger charger) {
        touch(charger).setFailed(charger.plugs() - operator.charger(charger).workingPlugs());
    }

    @Override
    public void event(String type, String... attributes) {
        events.other(type, attributes);
    }

    @Override
    public void lost(Request request) {
        boolean goesOn =
                !scenario.world().settings().get(RideSettings.REJECTED_MODE).isEmpty();
        events.rejected(request, operator.causeOfLoss(request), goesOn);
        chains.rejected(request, operator.now());
    }

    void droppedOff(Request request) {
        chains.arrived(request, operator.now());
    }

    void wakeAt(int seconds, FastTaxi taxi) {
        alarms.set(seconds, taxi.index());
    }

    /** Has the taxi act on its orders once the strategy has had its turns in this second. */
    void startLater(FastTaxi taxi) {
        toStart.add(taxi);
    }

    /** The charger's plugs, which are filled from its queue at the end of this second. */
    ChargerQueue touch(Charger charger) {
        ChargerQueue touched = plugs.get(charger.index());
        toFill.add(touched);
        return touched;
    }
}
