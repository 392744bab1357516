package org.voltcab.simulation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.Stop;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;

/**
 * The errand loop of both engines. Whenever the taxi is free, it takes up its next errand: a stop, a charger, a drive or
 * a wait. An engine adds the driving, the plugs and the alarm clock.
 *
 * <p>The taxi is, or expects to be, at the end of {@code link} at {@code clock} with {@code kwh}. That moment lies ahead
 * while it drives or is at a stop.
 */
public abstract class SimulatedTaxi extends TaxiAgent {
    /** A taxi that is this much off its plan tells the strategy. */
    protected static final int DRIFT_SECONDS = 20;

    /** The activity of a driver in a break or between shifts, as DRT names it. */
    public static final String OFF_SHIFT = "WaitForShift";

    protected final FleetOperator operator;
    protected final DriveNoise noise;
    protected final Network network;
    protected final VehicleType type;

    protected Phase phase = Phase.RESTING;
    protected int link;
    protected int clock;
    protected double kwh;
    protected int alarmSeconds = Clock.NEVER;
    protected @Nullable ChargingSession session;

    private boolean awaitsStart;
    private double plannedDriveKwh;
    private double usedDriveKwh;

    /** What the taxi is physically doing. */
    protected enum Phase {
        RESTING,
        STANDING,
        DRIVING,
        AT_STOP,
        QUEUED,
        PLUGGED,
        STRANDED,
        TOWED
    }

    protected SimulatedTaxi(FleetOperator operator, Taxi spec) {
        super(operator, spec);
        this.operator = operator;
        noise = operator.noise();
        network = operator.world().network();
        type = spec.type();
        link = spec.startLink();
        clock = operator.now();
        kwh = spec.initialKwh();
    }

    /** Has the engine call {@link #wake} at this time. */
    protected abstract void wakeAt(int seconds);

    /** Has the engine call {@link #start} once the strategy has had its turns in this second. */
    protected abstract void startLater();

    /** The alarm rang in this phase. Ends a drive or a tow, and says whether the taxi is free for its next errand. */
    protected abstract boolean isFreeAfter(Phase ended);

    /** The orders changed while the taxi was busy: diverts a drive. */
    protected abstract void replan();

    /** Begins the drive to the {@link #destination}. */
    protected abstract void setOff();

    /** The taxi has begun to wait, or to rest outside its service hours or its shift. */
    protected abstract void parked(boolean inService);

    protected abstract void stopBegan(Stop stop);

    protected abstract void stopEnded(Stop stop);

    /** Takes a plug or a place in the queue. */
    protected abstract void queueAt(Charger charger);

    /** The battery is empty, and lacks so much for what comes next. This ends with {@link #awaitTow}. */
    protected abstract void strand(double missingKwh);

    /** Whether the engine cannot begin a drive or a charge in this second. If so, it has set an alarm. */
    protected boolean pausesBeforeLeaving() {
        return false;
    }

    /** An alarm rang; it may be one that a later plan has replaced. */
    public void wake() {
        if (alarmSeconds > operator.now()) {
            return;
        }
        alarmSeconds = Clock.NEVER;
        Phase ended = phase;
        if (ended == Phase.AT_STOP) {
            finishStop();
        } else if (ended == Phase.PLUGGED) {
            chargingDone();
        }
        if (isFreeAfter(ended)) {
            proceed(false);
        }
    }

    /** Acts on the orders as they stand after the strategy's turns. */
    public final void start() {
        awaitsStart = false;
        if (phase == Phase.RESTING || phase == Phase.STANDING) {
            proceed(true);
        } else {
            replan();
        }
    }

    @Override
    protected final void ordersChanged() {
        if (!awaitsStart) {
            awaitsStart = true;
            startLater();
        }
    }

    /** Takes up the next errand. Setting off or settling down waits for the strategy, which may have news. */
    private void proceed(boolean strategyHasDecided) {
        Errand errand = next();
        for (; errand == Errand.STOP; errand = next()) {
            if (makeStop() > 0) {
                return;
            }
            finishStop();
        }
        if ((errand == Errand.CHARGE || errand == Errand.DRIVE) && pausesBeforeLeaving()) {
            return;
        }
        if (errand == Errand.CHARGE) {
            enter(Phase.QUEUED);
            joinedCharger();
            queueAt(Objects.requireNonNull(charger()));
        } else if (!strategyHasDecided) {
            ordersChanged();
        } else if (errand == Errand.DRIVE) {
            setOff();
        } else if (errand == Errand.WAIT) {
            stand();
        } else {
            enter(Phase.RESTING);
            parked(false);
        }
    }

    private void stand() {
        enter(Phase.STANDING);
        parked(true);
        double leftSeconds = Math.ceil(type.standingSeconds(clock, kwh) - 1e-6);
        if (leftSeconds <= 0) {
            strand(type.auxKwh(clock, 1));
        } else if (clock + leftSeconds < spec().serviceEndSeconds()) {
            setAlarm(clock + (int) leftSeconds);
        }
    }

    private int makeStop() {
        int seconds = stops().get(0).seconds(operator.world().timing());
        enter(Phase.AT_STOP);
        consume(type.auxKwh(clock, seconds));
        clock += seconds;
        stopBegan(beginStop());
        if (seconds > 0) {
            setAlarm(clock);
        }
        return seconds;
    }

    private void finishStop() {
        enter(Phase.STANDING);
        stopEnded(endStop());
    }

    /** Books what has happened so far, and begins a phase without an alarm. */
    protected void enter(Phase next) {
        settle();
        session = null;
        phase = next;
        alarmSeconds = Clock.NEVER;
        if (plannedDriveKwh >= EnergyErrors.LEAST_KWH) {
            operator.drove(plannedDriveKwh, usedDriveKwh);
            plannedDriveKwh = 0;
            usedDriveKwh = 0;
        }
    }

    @Override
    final boolean isDriving() {
        return phase == Phase.DRIVING;
    }

    /** What a link really takes from the battery, if it is driven in so many seconds. */
    protected final double linkKwh(int someLink, int enterSeconds, int seconds) {
        double modelKwh = type.linkKwh(network, someLink, enterSeconds, seconds, peopleAboard());
        return noise.linkKwh(index(), enterSeconds, modelKwh);
    }

    /** Under noise, holds the energy that a link took against the plan. The operator hears of it after the drive. */
    protected final void compareWithPlan(int someLink, int enterSeconds, double usedKwh) {
        if (noise.isOn()) {
            int seconds = operator.world().linkTimes().seconds(someLink, enterSeconds);
            double plannedKwh = type.linkKwh(network, someLink, enterSeconds, seconds, peopleAboard());
            plannedDriveKwh += Math.max(0, plannedKwh);
            usedDriveKwh += Math.max(0, usedKwh);
        }
    }

    protected final void setAlarm(int seconds) {
        if (seconds != alarmSeconds && seconds < Clock.NEVER) {
            wakeAt(seconds);
        }
        alarmSeconds = seconds;
    }

    /** Takes energy from the battery, and returns how much it had to give. What braking recovers fills it at most. */
    protected final double consume(double neededKwh) {
        double taken = neededKwh;
        if (neededKwh < 0) {
            taken = Math.max(neededKwh, Math.min(0, kwh - type.batteryKwh()));
        } else if (neededKwh > kwh) {
            taken = kwh;
        }
        kwh -= taken;
        account().consume(taken);
        return taken;
    }

    @Override
    public double chargeKwh() {
        if (session != null) {
            return session.kwhAt(operator.now());
        }
        return drawsAux() ? Math.max(0, kwh - type.auxKwh(clock, Math.max(0, operator.now() - clock))) : kwh;
    }

    protected final boolean drawsAux() {
        return phase == Phase.STANDING || phase == Phase.QUEUED;
    }

    @Override
    protected final void chargingChanged() {
        settle();
        session = new ChargingSession(chargingProcess(), clock, kwh, targetKwh());
        setAlarm(session.endSeconds());
    }

    /** Gives up the riders and the orders, and waits for a tow if there is a station to tow to. */
    protected final void awaitTow() {
        ranEmpty();
        if (operator.range().nearestStation(type, link) != null) {
            setAlarm(clock + TOW_DELAY_SECONDS);
        }
    }

    protected final Station towStation() {
        return Objects.requireNonNull(operator.range().nearestStation(type, link));
    }

    /** Sets the taxi down at the {@link #towStation}. */
    protected final void endTow() {
        Station station = towStation();
        double meters = operator.travel().meters(link, station.link(), operator.now());
        enter(Phase.STANDING);
        link = station.link();
        towedTo(station, meters);
    }
}
