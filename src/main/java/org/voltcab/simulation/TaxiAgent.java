package org.voltcab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.Prefetch;
import org.voltcab.control.ChargerView;
import org.voltcab.control.Stop;
import org.voltcab.control.TaxiState;
import org.voltcab.control.TaxiView;
import org.voltcab.energy.ChargingProcess;
import org.voltcab.results.TaxiAccount;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Taxi;

/**
 * A taxi's orders and their progress. {@link SimulatedTaxi} adds the physics: whenever the taxi stands and is free, it
 * asks for the {@link #next} errand, carries it out, and reports back through the protected methods. It books
 * distance and energy in the {@link #account}.
 */
public abstract class TaxiAgent implements TaxiView {
    /** The destination of a taxi that has none. */
    protected static final int NOWHERE = -1;

    /** How long a taxi with an empty battery waits for its tow. */
    protected static final int TOW_DELAY_SECONDS = Clock.HOUR;

    private static final double SOC_AFTER_TOW = 0.8;

    private final FleetOperator operator;
    private final Taxi spec;
    private final int index;
    private final TaxiAccount account;
    private TaxiState state = TaxiState.OFF_DUTY;
    /** What it really does. This is the {@code state}, except that the strategy sees an empty, held taxi as off duty. */
    private TaxiState activity = TaxiState.OFF_DUTY;

    private Hold hold = Hold.NONE;
    private int dutyEndSeconds;
    private int stateSince;
    private boolean inService;
    private boolean stranded;
    private List<Stop> stops = List.of();
    private int nextStopLink = NOWHERE;
    private int lastStopLink = NOWHERE;
    private List<Request> riders = List.of();
    private @Nullable Stop presentStop;
    private int peopleAboard;
    private int moveLink = NOWHERE;
    private @Nullable ChargeErrand errand;
    private int goalSeconds;

    /** What a taxi that stands at the end of a link does next. */
    public enum Errand {
        /** Stand until the orders change. */
        WAIT,
        /** Drive to the {@link #destination}. */
        DRIVE,
        /** {@link #beginStop}, stand, {@link #endStop}. */
        STOP,
        /** Join the {@link #charger}: {@link #joinedCharger}, {@link #pluggedIn}, {@link #chargingDone}. */
        CHARGE,
        /** Stand, switched off. */
        REST
    }

    /** Whether the operator has taken the taxi from the strategy. */
    enum Hold {
        NONE,
        RUNNING,
        /** Switched off, unless it charges. */
        RESTING
    }

    protected TaxiAgent(FleetOperator operator, Taxi spec) {
        this.operator = operator;
        this.spec = spec;
        index = spec.index();
        account = operator.ledger().accounts().get(spec.index());
        stateSince = operator.now();
        dutyEndSeconds = spec.serviceEndSeconds();
    }

    /** The orders or the service changed: divert the drive, or end the wait. May be called often in one second. */
    protected abstract void ordersChanged();

    /** Take the taxi off its plug or out of its queue now, with its energy booked. */
    protected abstract void leaveCharger();

    /** The {@link #chargingProcess} or {@link #targetKwh} of a plugged-in taxi changed. */
    protected abstract void chargingChanged();

    /** Whether its wheels turn, with or without an order. */
    abstract boolean isDriving();

    /** Bring the account up to the present. */
    protected abstract void settle();

    @Override
    public final Taxi spec() {
        return spec;
    }

    @Override
    public final int index() {
        return index;
    }

    @Override
    public final TaxiState state() {
        return state;
    }

    @Override
    public final boolean takesOrders() {
        return inService && !stranded && hold == Hold.NONE;
    }

    @Override
    public final int dutyEndSeconds() {
        return dutyEndSeconds;
    }

    @Override
    public final List<Request> riders() {
        return riders;
    }

    @Override
    public final List<Stop> stops() {
        return stops;
    }

    @Override
    public final int goalLink() {
        int link = lastStopLink == NOWHERE ? destination() : lastStopLink;
        return link == NOWHERE ? link() : link;
    }

    @Override
    public final int goalSeconds() {
        return destination() == NOWHERE ? readySeconds() : Math.max(goalSeconds, operator.now());
    }

    @Override
    public final @Nullable Charger charger() {
        return errand == null ? null : errand.charger().spec();
    }

    protected final TaxiAccount account() {
        return account;
    }

    /** Reads what {@link #settle} will need. */
    protected void prefetch(Prefetch prefetch) {
        prefetch.of(account.seconds(state) + (int) account.consumedKwh());
    }

    /** Reads what the next stop will need. */
    public final void prefetchStop(Prefetch prefetch) {
        Stop stop = presentStop == null && !stops.isEmpty() ? stops.get(0) : presentStop;
        prefetch.of(stop == null ? 0 : stop.link());
    }

    /** The people in the taxi at this moment, those who are getting out too. */
    protected final int peopleAboard() {
        return peopleAboard;
    }

    /** The link of the next stop, the charger or the move; else {@link #NOWHERE}. */
    protected final int destination() {
        if (nextStopLink != NOWHERE) {
            return nextStopLink;
        }
        return errand == null ? moveLink : errand.charger().spec().link();
    }

    /** What to do now that the taxi stands at the end of its {@link #link}. Drops a move or charge that is done. */
    protected final Errand next() {
        int destination = destination();
        if (destination != NOWHERE && destination != link()) {
            return Errand.DRIVE;
        }
        if (!stops.isEmpty()) {
            return Errand.STOP;
        }
        if (errand != null && chargeKwh() < errand.targetKwh()) {
            return Errand.CHARGE;
        }
        if (destination != NOWHERE) {
            dropEmptyErrands();
            refresh();
        }
        return isRunning() ? Errand.WAIT : Errand.REST;
    }

    /** Begins the next stop; a party is aboard from here on. The taxi's ready time must be the stop's end already. */
    protected final Stop beginStop() {
        Stop stop = stops.get(0);
        setStops(afterFirst(stops));
        presentStop = stop;
        riders = ridersAfter(stop);
        if (stop.isPickup()) {
            peopleAboard += stop.request().partySize();
            operator.pickedUp(stop.request(), spec);
        }
        refresh();
        return stop;
    }

    /** Short lists are copied, since every read through a view of a list costs one more wait for memory. */
    private static List<Stop> afterFirst(List<Stop> stops) {
        return switch (stops.size()) {
            case 1 -> List.of();
            case 2 -> List.of(stops.get(1));
            case 3 -> List.of(stops.get(1), stops.get(2));
            default -> stops.subList(1, stops.size());
        };
    }

    private List<Request> ridersAfter(Stop stop) {
        if (riders.size() == (stop.isPickup() ? 0 : 1)) {
            return stop.isPickup() ? List.of(stop.request()) : List.of();
        }
        List<Request> aboard = new ArrayList<>(riders);
        if (!aboard.removeIf(rider -> rider.index() == stop.request().index())) {
            aboard.add(stop.request());
        }
        return List.copyOf(aboard);
    }

    /** Ends the present stop; a party that gets out is served from here on. */
    protected final Stop endStop() {
        Stop stop = Objects.requireNonNull(presentStop);
        presentStop = null;
        if (!stop.isPickup()) {
            peopleAboard -= stop.request().partySize();
            operator.droppedOff(stop.request());
            refresh();
        }
        return stop;
    }

    /** The taxi reached its charger and is last in the queue, if only for a moment. */
    protected final void joinedCharger() {
        chargeErrand().join();
        refresh();
    }

    protected final void pluggedIn() {
        chargeErrand().plugIn();
        refresh();
    }

    /** The taxi has its {@link #targetKwh}; this calls {@link #leaveCharger}. */
    protected final void chargingDone() {
        dropEmptyErrands();
        refresh();
    }

    /** The charge at which the taxi leaves its charger. */
    protected final double targetKwh() {
        return chargeErrand().targetKwh();
    }

    /** How the taxi charges at its charger, under its present share of any cap on power. */
    protected final ChargingProcess chargingProcess() {
        return chargeErrand().process();
    }

    /** The battery is empty: the riders' requests stay unfinished, and those not yet fetched are open again. */
    protected final void ranEmpty() {
        replaceStops(List.of());
        riders.forEach(operator::abandoned);
        if (presentStop != null && !presentStop.isPickup()) {
            operator.abandoned(presentStop.request());
        }
        presentStop = null;
        riders = List.of();
        peopleAboard = 0;
        dropEmptyErrands();
        stranded = true;
        account.strand();
        refresh();
    }

    /** The taxi now stands at the station, and charges there if it is still in service. */
    protected final void towedTo(Station station, double meters) {
        stranded = false;
        account.tow(operator.prices().towCost(meters));
        ChargerView best = operator.stations().get(station.index()).bestCharger(spec.type(), operator.now());
        if (inService && best != null) {
            charge(operator.charger(best.spec()), SOC_AFTER_TOW, Clock.NEVER);
        } else {
            refresh();
        }
    }

    /** Works out the state and the expected time at the goal anew; call it when the taxi is off its plan. */
    protected final void refresh() {
        int link = link();
        int clock = readySeconds();
        if (stops.isEmpty() && destination() != NOWHERE) {
            clock += operator.travel().seconds(link, destination(), clock);
        }
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            clock += operator.legs().seconds(link, stop, clock)
                    + stop.seconds(operator.world().timing());
            link = stop.link();
        }
        goalSeconds = clock;
        if (errand != null) {
            errand.charger().forgetForecast();
        }
        TaxiState before = state;
        bookStateTime();
        activity = derivedState();
        state = hold == Hold.NONE || stranded || activity.isServing() ? activity : TaxiState.OFF_DUTY;
        operator.changed(this, before);
    }

    private TaxiState derivedState() {
        if (stranded) {
            return TaxiState.STRANDED;
        } else if (peopleAboard > 0) {
            return TaxiState.CARRYING;
        } else if (!stops.isEmpty()) {
            return TaxiState.FETCHING;
        } else if (errand != null) {
            return errand.state();
        } else if (moveLink != NOWHERE) {
            return TaxiState.MOVING;
        }
        return isRunning() ? TaxiState.IDLE : TaxiState.OFF_DUTY;
    }

    private boolean isRunning() {
        return inService && hold != Hold.RESTING;
    }

    private void bookStateTime() {
        account.spend(activity, operator.now() - stateSince);
        stateSince = operator.now();
    }

    final ChargeErrand chargeErrand() {
        return Objects.requireNonNull(errand, "the taxi has no charger");
    }

    final void setInService(boolean value) {
        inService = value;
        dropEmptyErrands();
        announce();
    }

    final TaxiState activity() {
        return activity;
    }

    final boolean isInService() {
        return inService;
    }

    final boolean isAtCharger() {
        return errand != null && errand.hasArrived();
    }

    final boolean isHeld() {
        return hold != Hold.NONE;
    }

    /** For a taxi that waits for its first shift, before the run begins. */
    final void startResting() {
        hold = Hold.RESTING;
    }

    final void setHold(Hold next) {
        if (hold != next) {
            hold = next;
            announce();
        }
    }

    final void setDutyEnd(int seconds) {
        dutyEndSeconds = seconds;
    }

    /** Its plug has failed, so it joins the back of the queue. */
    final void losePlug() {
        ChargeErrand ended = chargeErrand();
        dropEmptyErrands();
        errand = new ChargeErrand(this, ended.charger(), operator);
        errand.aim(ended.targetKwh(), ended.untilSeconds());
        announce();
    }

    final void serve(List<Stop> newStops) {
        dropEmptyErrands();
        replaceStops(newStops);
        announce();
    }

    /** Takes a rejected request's stops off the list. */
    final void forget(Request request) {
        setStops(stops.stream()
                .filter(stop -> stop.request().index() != request.index())
                .toList());
        announce();
    }

    final void move(int link) {
        dropEmptyErrands();
        moveLink = link;
        announce();
    }

    final void charge(ChargerState charger, double untilSoc, int untilSeconds) {
        if (errand == null || errand.charger() != charger) {
            dropEmptyErrands();
            errand = new ChargeErrand(this, charger, operator);
        }
        ChargeErrand ordered = errand;
        ordered.aim(Math.min(untilSoc * spec.type().batteryKwh(), spec.type().fullKwh()), untilSeconds);
        if (untilSeconds <= operator.now() || (ordered.hasArrived() && chargeKwh() >= ordered.targetKwh())) {
            dropEmptyErrands();
        } else if (ordered.state() == TaxiState.CHARGING) {
            chargingChanged();
        }
        if (errand != null && untilSeconds < Clock.NEVER) {
            operator.remind(this, untilSeconds);
        }
        announce();
    }

    final void stopCharging() {
        dropEmptyErrands();
        announce();
    }

    /** Ends the order to charge, if its time is up. */
    final void checkDeadline() {
        if (errand != null && errand.untilSeconds() <= operator.now()) {
            stopCharging();
        }
    }

    /** Books what is still under way at the end of the run. */
    final void close() {
        settle();
        bookStateTime();
        if (errand != null) {
            errand.end();
        }
        account.close(chargeKwh());
    }

    private void announce() {
        refresh();
        ordersChanged();
    }

    private void replaceStops(List<Stop> newStops) {
        RequestBook book = operator.book();
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            if (stop.isPickup() && !newStops.contains(stop)) {
                book.reopen(stop.request());
            }
        }
        setStops(newStops);
        for (int i = 0; i < stops.size(); i++) {
            book.settle(stops.get(i).request(), this);
        }
    }

    /** Strategies scan the whole fleet for its goals, so those are kept at hand. */
    private void setStops(List<Stop> newStops) {
        stops = newStops;
        nextStopLink = stops.isEmpty() ? NOWHERE : stops.get(0).link();
        lastStopLink = stops.isEmpty() ? NOWHERE : stops.get(stops.size() - 1).link();
    }

    private void dropEmptyErrands() {
        moveLink = NOWHERE;
        ChargeErrand ending = errand;
        if (ending != null) {
            if (ending.hasArrived()) {
                leaveCharger();
            }
            ending.end();
            errand = null;
        }
    }
}
