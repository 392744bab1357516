package org.voltcab.matsim;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.matsim.contrib.dvrp.fleet.DvrpVehicle;
import org.voltcab.control.Stop;
import org.voltcab.matsim.Driver.Duty;
import org.voltcab.operations.Operator;
import org.voltcab.operations.Session;
import org.voltcab.operations.TaxiAgent;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;
import org.voltcab.util.Clock;

/**
 * The physics of one taxi in the QSim. It expects to be at the end of {@code link} at {@code clock} with {@code kwh}.
 * A link's energy is booked by the estimate as the taxi turns into it, and put right at its end. The QSim's threads
 * call only the methods on links and {@link #arrived}, which touch nothing but this taxi.
 */
final class MatsimTaxi extends TaxiAgent {
    /** A taxi that is this much off its plan tells the strategy. */
    private static final int DRIFT_SECONDS = 20;

    private final Optimizer optimizer;
    private final Operator operator;
    private final VehicleType type;
    private final TaxiBattery battery;
    private final Driver driver;

    private Phase phase = Phase.RESTING;
    private int link;
    private int clock;
    private double kwh;
    private int alarmSeconds = Clock.NEVER;
    private boolean awaitsStart;

    private @Nullable Drive drive;
    private int driveGoal;
    private int linkSinceSeconds;
    private double linkKwh;
    private double missingKwh;
    private int driftSeconds;
    private int arrivalSeconds = -1;

    private @Nullable Session session;
    private volatile boolean plugOffered;

    private enum Phase {
        RESTING,
        STANDING,
        DRIVING,
        AT_STOP,
        QUEUED,
        PLUGGED,
        STRANDED,
        TOWED
    }

    MatsimTaxi(Optimizer optimizer, Operator operator, Taxi spec, DvrpVehicle vehicle, TaxiBattery battery) {
        super(operator, spec);
        this.optimizer = optimizer;
        this.operator = operator;
        this.battery = battery;
        type = spec.type();
        link = spec.startLink();
        clock = operator.now();
        kwh = spec.initialKwh();
        driver = new Driver(vehicle, this, optimizer, clock);
    }

    Driver driver() {
        return driver;
    }

    TaxiBattery battery() {
        return battery;
    }

    @Override
    public int link() {
        return link;
    }

    @Override
    public int readySeconds() {
        return Math.max(clock, operator.now());
    }

    @Override
    public double chargeKwh() {
        if (session != null) {
            return session.kwhAt(operator.now());
        }
        boolean drawsAux = phase == Phase.STANDING || phase == Phase.QUEUED;
        return drawsAux ? Math.max(0, kwh - type.auxKwh(readySeconds() - clock)) : kwh;
    }

    @Override
    protected void settle() {
        if (phase == Phase.DRIVING) {
            return;
        }
        if (session == null) {
            consume(kwh - chargeKwh());
            battery.standAt(kwh);
        } else {
            session.bookUntil(operator.now(), operator.prices().tariff(), account());
            kwh = chargeKwh();
        }
        clock = readySeconds();
    }

    private double consume(double neededKwh) {
        double taken = Math.min(kwh, neededKwh);
        kwh -= taken;
        account().consume(taken);
        return taken;
    }

    private void enter(Phase next) {
        settle();
        session = null;
        drive = null;
        phase = next;
        alarmSeconds = Clock.NEVER;
    }

    private void ringAt(int seconds) {
        alarmSeconds = seconds;
        optimizer.wakeAt(seconds, this);
    }

    @Override
    protected void ordersChanged() {
        if (!awaitsStart) {
            awaitsStart = true;
            optimizer.startLater(this);
        }
    }

    /** An alarm rang, or the QSim has news. The alarm may be one that a later plan has replaced. */
    void wake() {
        if (phase == Phase.DRIVING && Math.abs(driftSeconds) >= DRIFT_SECONDS) {
            driftSeconds = 0;
            refresh();
        }
        if (alarmSeconds > operator.now()) {
            return;
        }
        alarmSeconds = Clock.NEVER;
        switch (phase) {
            case STRANDED -> {
                beginTow();
                return;
            }
            case TOWED -> endTow();
            case AT_STOP -> finishStop();
            case PLUGGED -> chargingDone();
            case DRIVING -> enter(Phase.STANDING);
            default -> {}
        }
        if (missingKwh > 0) {
            strand(missingKwh);
        } else {
            proceed(false);
        }
    }

    /** Acts on the orders as they stand after the strategy's turns. */
    void start() {
        awaitsStart = false;
        int goal = destination() == NOWHERE ? link : destination();
        if (phase == Phase.RESTING || phase == Phase.STANDING) {
            proceed(true);
        } else if (phase == Phase.STRANDED) {
            restIfBeyondHelp();
        } else if (phase == Phase.DRIVING && goal != driveGoal) {
            driveGoal = goal;
            Objects.requireNonNull(drive).divert(operator.travel().path(link, goal, readySeconds()));
        }
    }

    private void proceed(boolean strategyHasDecided) {
        Errand errand = next();
        for (; errand == Errand.STOP; errand = next()) {
            if (makeStop() > 0) {
                return;
            }
            finishStop();
        }
        if (arrivalSeconds == operator.now() && (errand == Errand.CHARGE || errand == Errand.DRIVE)) {
            // The EV contrib books the last link a second late, and loses a drive that begins before it has.
            ringAt(arrivalSeconds + 1);
        } else if (errand == Errand.CHARGE) {
            joinCharger();
        } else if (!strategyHasDecided) {
            ordersChanged();
        } else if (errand == Errand.DRIVE) {
            setOff();
        } else if (errand == Errand.WAIT) {
            stand();
        } else {
            enter(Phase.RESTING);
            driver.turnTo(Duty.NONE);
        }
    }

    private void stand() {
        enter(Phase.STANDING);
        driver.turnTo(Duty.STAY);
        double leftSeconds = type.auxKw() > 0 ? Math.ceil(3600 * kwh / type.auxKw() - 1e-6) : Clock.NEVER;
        if (leftSeconds <= 0) {
            strand(type.auxKwh(1));
        } else if (clock + leftSeconds < spec().serviceEndSeconds()) {
            ringAt(clock + (int) leftSeconds);
        }
    }

    private int makeStop() {
        Stop stop = stops().get(0);
        int seconds = stop.seconds(operator.world().timing());
        enter(Phase.AT_STOP);
        consume(type.auxKwh(seconds));
        clock += seconds;
        beginStop();
        driver.turnTo(stop.isPickup() ? Duty.PICKUP : Duty.DROPOFF);
        if (stop.isPickup()) {
            optimizer.riders().pickUp(stop.request(), driver.agent());
        }
        if (seconds > 0) {
            ringAt(clock);
        }
        return seconds;
    }

    private void finishStop() {
        enter(Phase.STANDING);
        Stop stop = endStop();
        if (!stop.isPickup()) {
            optimizer.riders().dropOff(stop.request(), driver.agent());
        }
    }

    private double kwhOf(int someLink, int seconds) {
        return type.linkKwh(operator.world().network().meters(someLink), seconds, peopleAboard());
    }

    private void setOff() {
        enter(Phase.DRIVING);
        driveGoal = destination();
        int[] path = operator.travel().path(link, driveGoal, clock);
        // The QSim takes a second to put the taxi on the road.
        double neededKwh =
                type.auxKwh(1) + kwhOf(path[0], operator.world().linkTimes().seconds(path[0], clock + 1));
        if (kwh < neededKwh) {
            strand(neededKwh - kwh);
            return;
        }
        linkSinceSeconds = clock++;
        driftSeconds = 0;
        drive = new Drive(this, optimizer.links(), link, path);
        driver.turnTo(peopleAboard() > 0 ? Duty.OCCUPIED_DRIVE : Duty.EMPTY_DRIVE, drive);
    }

    /** The taxi is at the end of a link that it has driven, or of the one on which it set off. */
    void reachedLinkEnd(boolean hasDriven) {
        int now = optimizer.now();
        if (hasDriven) {
            double extraKwh = now == clock ? 0 : kwhOf(link, now - linkSinceSeconds) - linkKwh;
            missingKwh = extraKwh - kwh;
            battery.drove(optimizer.links()[link].getId(), linkKwh + consume(extraKwh));
        } else {
            consume(type.auxKwh(now - linkSinceSeconds));
        }
        driftSeconds += now - clock;
        clock = now;
        if (Math.abs(driftSeconds) >= DRIFT_SECONDS) {
            optimizer.wakeSoon(this);
        }
    }

    /** Binds the taxi to its next link, if the battery should last for it. */
    boolean turnInto(int next) {
        int seconds = operator.world().linkTimes().seconds(next, clock);
        linkKwh = kwhOf(next, seconds);
        if (missingKwh > 0 || kwh < linkKwh) {
            return false;
        }
        consume(linkKwh);
        link = next;
        linkSinceSeconds = clock;
        clock += seconds;
        return true;
    }

    void enteredLink() {
        account().drive(operator.world().network().meters(link), peopleAboard());
    }

    /** The drive or the tow is over. Says what the taxi will most likely do here, since its agent needs an activity. */
    Duty arrived() {
        arrivalSeconds = optimizer.now();
        alarmSeconds = arrivalSeconds;
        optimizer.wakeSoon(this);
        if (destination() != link) {
            return Duty.STAY;
        } else if (!stops().isEmpty()) {
            return stops().get(0).isPickup() ? Duty.PICKUP : Duty.DROPOFF;
        }
        return charger() == null ? Duty.STAY : Duty.CHARGING;
    }

    private void strand(double lackingKwh) {
        consume(kwh);
        enter(Phase.STRANDED);
        missingKwh = 0;
        driver.turnTo(Duty.STRANDED);
        optimizer.breakdowns().stranded(this, lackingKwh);
        ranEmpty();
        if (operator.range().nearestStation(type, link) != null) {
            ringAt(clock + TOW_DELAY_SECONDS);
        }
        restIfBeyondHelp();
    }

    private void restIfBeyondHelp() {
        if (alarmSeconds == Clock.NEVER && operator.now() >= spec().serviceEndSeconds()) {
            driver.turnTo(Duty.NONE);
        }
    }

    private Station towStation() {
        return Objects.requireNonNull(operator.range().nearestStation(type, link));
    }

    private void beginTow() {
        enter(Phase.TOWED);
        driver.turnTo(
                Duty.TOW,
                new Drive(this, optimizer.links(), link, new int[] {towStation().link()}));
    }

    private void endTow() {
        Station station = towStation();
        double meters = operator.travel().meters(link, station.link(), operator.now());
        enter(Phase.STANDING);
        link = station.link();
        towedTo(station, meters);
    }

    private void joinCharger() {
        enter(Phase.QUEUED);
        joinedCharger();
        driver.turnTo(Duty.CHARGING);
        optimizer.plugs().join(this, Objects.requireNonNull(charger()));
        takeOfferedPlug();
    }

    /** The charger has plugged the taxi in, on any thread. */
    void offerPlug() {
        plugOffered = true;
    }

    void takeOfferedPlug() {
        if (plugOffered) {
            plugOffered = false;
            enter(Phase.PLUGGED);
            pluggedIn();
            chargingChanged();
            battery.chargeAlong(this::chargeKwh, optimizer.plugs().stepSeconds());
        }
    }

    double wantedKwh() {
        return targetKwh();
    }

    double secondsToCharge() {
        return chargingProcess().secondsBetween(chargeKwh(), targetKwh());
    }

    @Override
    protected void chargingChanged() {
        settle();
        session = new Session(chargingProcess(), clock, kwh, targetKwh());
        ringAt(session.endSeconds());
    }

    @Override
    protected void leaveCharger() {
        optimizer.plugs().catchUp();
        takeOfferedPlug();
        double joules = battery.joules();
        enter(Phase.STANDING);
        battery.chargeAlong(null, 0);
        battery.standAt(kwh);
        optimizer.plugs().leave(this, Objects.requireNonNull(charger()), battery.joules() - joules);
    }

    /** The run is over: ends the stay at a charger, so that the events show the whole of it. */
    void quitCharger() {
        chargingDone();
    }
}
