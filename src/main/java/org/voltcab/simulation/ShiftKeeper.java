package org.voltcab.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.LongHeap;
import org.voltcab.control.ChargerView;
import org.voltcab.control.TaxiState;
import org.voltcab.control.TaxiView;
import org.voltcab.results.WorkedShift;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Depot;
import org.voltcab.scenario.Settings;
import org.voltcab.scenario.ShiftBreak;
import org.voltcab.scenario.ShiftSettings;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.WorkShift;
import org.voltcab.scenario.World;
import org.voltcab.simulation.TaxiDuty.DutyStage;

/**
 * Hands each taxi to the strategy when its shift begins, and takes it back in time for its break and for the end. So
 * shifts hold under a strategy that knows nothing of them.
 */
final class ShiftKeeper {
    /** Covers the time between two looks, and the seconds that an engine takes to set a taxi going. */
    private static final int SLACK_SECONDS = 4 * HeldTaxis.LOOK_SECONDS;
    /** No depot is taken to be further away than this. */
    private static final int HORIZON_SECONDS = 3 * Clock.HOUR;
    /** So long before it is due, an empty taxi is stopped on a drive that would make it late. */
    private static final int LAST_DRIVE_SECONDS = 1200;

    private final FleetOperator operator;
    private final HeldTaxis held;
    private final DepotPlaces places;
    private final List<TaxiDuty> duties = new ArrayList<>();
    private final OpenShifts openShifts;
    private final DepotCharging charging;
    private final LongHeap alarms = new LongHeap();
    private final BitSet due = new BitSet();
    private final int changeoverSeconds;
    private final boolean endsInField;
    private int nextLookSeconds;

    ShiftKeeper(FleetOperator operator, HeldTaxis held, List<TaxiAgent> taxis) {
        this.operator = operator;
        this.held = held;
        World world = operator.world();
        Settings settings = world.settings();
        places = new DepotPlaces(world);
        charging = new DepotCharging(operator, places);
        openShifts = new OpenShifts(operator, places, charging, duties);
        changeoverSeconds = settings.get(ShiftSettings.CHANGEOVER);
        endsInField = settings.get(ShiftSettings.IN_FIELD_CHANGEOVER);
        for (TaxiAgent taxi : taxis) {
            duties.add(new TaxiDuty(taxi));
            taxi.startResting();
        }
    }

    void changed(TaxiAgent taxi) {
        if (duties.get(taxi.index()).stage != DutyStage.WORKING) {
            due.set(taxi.index());
        }
    }

    int nextSeconds() {
        int next = Math.min(Math.min(nextLookSeconds, alarms.leastKey()), openShifts.nextStartSeconds());
        return due.isEmpty() ? next : operator.now() + 1;
    }

    void update() {
        int now = operator.now();
        boolean looks = now >= nextLookSeconds;
        if (looks) {
            nextLookSeconds = HeldTaxis.lookAfter(now);
            due.set(0, duties.size());
        }
        for (; alarms.leastKey() <= now; looks = true) {
            due.set(alarms.pop());
        }
        int[] taxis = due.stream().toArray();
        due.clear();
        for (int taxi : taxis) {
            advance(duties.get(taxi));
        }
        if (looks || openShifts.nextStartSeconds() <= now) {
            openShifts.allocate(this::begin);
        }
    }

    /** Whether a taxi that is free at this place and time still gets to its break, or to the end of its shift. */
    boolean allows(TaxiView taxi, int link, int seconds) {
        TaxiDuty duty = duties.get(taxi.index());
        return duty.stage != DutyStage.WORKING
                || seconds + HORIZON_SECONDS < duty.dueSeconds()
                || arrivalAtRest(duty, link, seconds) <= duty.dueSeconds();
    }

    /** At worst. A break may be taken at a station instead of the depot, so the drive there counts too. */
    private int arrivalAtRest(TaxiDuty duty, int link, int seconds) {
        Depot depot = nearestDepot(duty, link, any -> true);
        int drive = depot == null ? 0 : held.driveSeconds(link, depot.link());
        Station station = duty.pause == null
                ? null
                : operator.range().nearestStation(duty.taxi.spec().type(), link);
        drive = station == null ? drive : Math.max(drive, held.driveSeconds(link, station.link()));
        return held.atWorst((long) seconds + drive) + SLACK_SECONDS;
    }

    private @Nullable Depot nearestDepot(TaxiDuty duty, int link, Predicate<Depot> accepts) {
        ToIntFunction<Depot> drive = depot -> held.driveSeconds(link, depot.link());
        if (duty.pause != null) {
            return places.nearest(accepts, drive);
        }
        String home = duty.worked().shift().depotId();
        Depot own =
                home.isEmpty() ? null : places.nearest(depot -> depot.id().equals(home) && accepts.test(depot), drive);
        return own != null
                ? own
                : places.nearest(depot -> (endsInField || depot.isHub()) && accepts.test(depot), drive);
    }

    private void begin(WorkShift shift, TaxiDuty duty) {
        duty.worked = new WorkedShift(shift, duty.taxi.spec(), operator.now());
        // A break that was due before the run began has been taken.
        duty.pause = shift.shiftBreak()
                .filter(pause ->
                        pause.latestStartSeconds() >= operator.world().timing().startSeconds())
                .orElse(null);
        operator.ledger().add(duty.worked);
        tell("DRT shift started", duty);
        duty.taxi.setDutyEnd(shift.endSeconds());
        resume(duty);
    }

    private void resume(TaxiDuty duty) {
        TaxiAgent taxi = duty.taxi;
        if (taxi.charger() != null && !operator.range().mustCharge(taxi, SLACK_SECONDS)) {
            taxi.stopCharging();
        }
        places.put(taxi.index(), null);
        duty.stage = DutyStage.WORKING;
        taxi.setHold(TaxiAgent.Hold.NONE);
    }

    private void advance(TaxiDuty duty) {
        if (duty.stage == DutyStage.WORKING && mustLeave(duty)) {
            duty.stage = duty.pause == null ? DutyStage.TO_END : DutyStage.TO_BREAK;
            duty.placed = false;
            held.hold(duty.taxi);
        }
        switch (duty.stage) {
            case TO_BREAK -> goToBreak(duty, Objects.requireNonNull(duty.pause));
            case ON_BREAK -> stayOnBreak(duty);
            case TO_END -> goToEnd(duty);
            case BETWEEN_SHIFTS -> charging.betweenShifts(duty);
            case WORKING -> {}
        }
    }

    private boolean mustLeave(TaxiDuty duty) {
        TaxiAgent taxi = duty.taxi;
        int now = operator.now();
        int dueSeconds = duty.dueSeconds();
        if (taxi.isHeld() || now + HORIZON_SECONDS < dueSeconds) {
            return false;
        }
        int link = HeldTaxis.freeLink(taxi);
        int arrival = arrivalAtRest(duty, link, HeldTaxis.freeSeconds(taxi));
        if (arrival + HeldTaxis.LOOK_SECONDS > dueSeconds
                || (now + LAST_DRIVE_SECONDS >= dueSeconds && !allows(taxi, taxi.goalLink(), taxi.goalSeconds()))) {
            return true;
        }
        Depot depot = nearestDepot(duty, link, any -> true);
        if (duty.pause == null) {
            return depot != null
                    && now + Clock.HOUR >= dueSeconds
                    && !held.hasChargeFor(taxi, depot.link(), safeKwh(taxi, depot))
                    && held.atWorst(held.arrivalSeconds(taxi, depot.link(), safeKwh(taxi, depot))) + SLACK_SECONDS
                            > dueSeconds;
        }
        // A driver takes the break early when there is nothing to do.
        int drive = depot == null ? 0 : held.driveSeconds(link, depot.link());
        return taxi.state() == TaxiState.IDLE
                && operator.openCount() == 0
                && now + drive >= duty.pause.earliestStartSeconds();
    }

    private double safeKwh(TaxiAgent taxi, Depot depot) {
        return operator.range().safeKwh(taxi.spec().type(), depot.link(), operator.now());
    }

    private static boolean isBusy(TaxiAgent taxi) {
        return taxi.activity().isServing() || taxi.activity() == TaxiState.STRANDED;
    }

    /** A taxi that would be late at every depot, or lacks the charge, has its break at a charger or where it is. */
    private void goToBreak(TaxiDuty duty, ShiftBreak pause) {
        TaxiAgent taxi = duty.taxi;
        if (isBusy(taxi)) {
            duty.placed = false;
            places.put(taxi.index(), null);
            held.hold(taxi);
            return;
        }
        if (!duty.placed) {
            duty.placed = true;
            places.put(
                    taxi.index(),
                    nearestDepot(
                            duty,
                            taxi.link(),
                            depot -> taxi.readySeconds()
                                                    + held.driveSeconds(taxi.link(), depot.link())
                                                    + HeldTaxis.LOOK_SECONDS
                                            <= pause.latestStartSeconds()
                                    && held.hasChargeFor(taxi, depot.link(), safeKwh(taxi, depot))));
            if (places.of(taxi.index()) == null && !taxi.isAtCharger()) {
                chargeNearbyOrStop(taxi);
            }
        }
        Depot depot = places.of(taxi.index());
        boolean there = depot == null
                ? !taxi.isDriving() && taxi.activity() != TaxiState.TO_CHARGER
                : held.bring(taxi, depot.link(), 0);
        if (there && restUntil(duty, pause.earliestStartSeconds())) {
            int end = operator.now() + pause.durationSeconds();
            duty.stage = DutyStage.ON_BREAK;
            duty.worked().beginBreak(operator.now(), places.idOf(taxi.index()));
            tell("DRT shift break started", duty);
            charging.inBreak(duty, pause.durationSeconds());
            alarms.push(end, taxi.index());
        }
    }

    private void chargeNearbyOrStop(TaxiAgent taxi) {
        Station station = operator.range().nearestStation(taxi.spec().type(), taxi.link());
        boolean low = taxi.charger() != null || operator.range().mustCharge(taxi, SLACK_SECONDS);
        ChargerView charger = station == null || !low || !operator.range().canReach(taxi, station)
                ? null
                : operator.stations()
                        .get(station.index())
                        .bestCharger(taxi.spec().type(), operator.now());
        if (charger == null) {
            taxi.move(taxi.link());
        } else {
            taxi.charge(operator.charger(charger.spec()), 1, Clock.NEVER);
        }
    }

    /** Switches the taxi off, and says whether the time has come. */
    private boolean restUntil(TaxiDuty duty, int seconds) {
        duty.taxi.setHold(TaxiAgent.Hold.RESTING);
        if (operator.now() < seconds) {
            alarms.push(seconds, duty.taxi.index());
        }
        return operator.now() >= seconds;
    }

    private void stayOnBreak(TaxiDuty duty) {
        if (operator.now()
                >= duty.worked().breakStartSeconds()
                        + Objects.requireNonNull(duty.pause).durationSeconds()) {
            duty.worked().endBreak(operator.now());
            duty.pause = null;
            tell("DRT shift break ended", duty);
            resume(duty);
            advance(duty);
        }
    }

    private void goToEnd(TaxiDuty duty) {
        TaxiAgent taxi = duty.taxi;
        if (!duty.placed && !isBusy(taxi)) {
            duty.placed = true;
            places.put(
                    taxi.index(),
                    nearestDepot(
                            duty,
                            taxi.link(),
                            depot -> held.arrivalSeconds(taxi, depot.link(), safeKwh(taxi, depot)) < Clock.NEVER));
            if (places.of(taxi.index()) == null && taxi.charger() == null) {
                taxi.move(taxi.link());
            }
        }
        Depot depot = places.of(taxi.index());
        if (depot != null && operator.now() >= taxi.spec().serviceEndSeconds() && taxi.link() != depot.link()) {
            // The end of its service hours stops a taxi wherever it is.
            places.put(taxi.index(), null);
            depot = null;
        }
        boolean there = depot == null
                ? !isBusy(taxi) && !taxi.isDriving() && taxi.activity() != TaxiState.TO_CHARGER
                : held.bring(taxi, depot.link(), safeKwh(taxi, depot));
        if (there && restUntil(duty, duty.worked().shift().endSeconds())) {
            duty.stage = DutyStage.BETWEEN_SHIFTS;
            duty.freeSeconds = operator.now() + changeoverSeconds;
            duty.worked().end(operator.now(), places.idOf(taxi.index()));
            tell("DRT shift ended", duty);
            alarms.push(duty.freeSeconds, taxi.index());
            due.set(taxi.index());
        }
    }

    /** In the words of MATSim's DRT extensions. */
    private void tell(String type, TaxiDuty duty) {
        World world = operator.world();
        operator.listener()
                .event(
                        type,
                        "mode",
                        world.mode(),
                        "shift_id",
                        duty.worked().shift().id(),
                        "vehicle",
                        duty.taxi.spec().id(),
                        "link",
                        world.network().linkId(duty.taxi.link()),
                        "operationFacility",
                        places.idOf(duty.taxi.index()));
    }
}
