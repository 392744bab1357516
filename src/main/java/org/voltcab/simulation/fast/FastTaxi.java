package org.voltcab.simulation.fast;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.Prefetch;
import org.voltcab.control.Stop;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Taxi;
import org.voltcab.simulation.DriveEnergy;
import org.voltcab.simulation.FleetOperator;
import org.voltcab.simulation.SimulatedTaxi;

/**
 * A taxi of the fast engine. A drive has one alarm, at its end, and its links are booked when someone looks.
 */
final class FastTaxi extends SimulatedTaxi {
    private static final int PREFETCHED_LINKS = 16;
    private static final int MOST_TABULATED_RIDERS = 8;

    private final FastFleet fleet;
    private final FleetEvents events;
    private final LinkTimes linkTimes;
    private final @Nullable DriveEnergy steadyEnergy;

    /** Under noise, so that the strategy hears in time that the taxi is off its plan. */
    private final boolean wakesAtEachLink;

    private int driftSeconds;
    private int[] path = new int[0];
    private int pathGoal;
    private int entered;
    /** How many links of the path the battery lasts for. */
    private int drivable;

    private int arrivalSeconds;

    FastTaxi(FastFleet fleet, FleetOperator operator, FleetEvents events, Taxi spec) {
        super(operator, spec);
        this.fleet = fleet;

        this.events = events;
        wakesAtEachLink = noise.isOn();
        linkTimes = operator.world().linkTimes();
        steadyEnergy = operator.steadyEnergy(type);
    }

    @Override
    public int link() {
        advance();
        return link;
    }

    @Override
    public int readySeconds() {
        advance();
        return Math.max(clock, operator.now());
    }

    @Override
    public double chargeKwh() {
        advance();
        return super.chargeKwh();
    }

    @Override
    public double soc() {
        return chargeKwh() / type.batteryKwh();
    }

    @Override
    protected void settle() {
        advance();
        if (session != null) {
            session.bookUntil(operator.now(), operator.prices().tariff().at(link), account());
            kwh = chargeKwh();
        } else if (drawsAux()) {
            consume(type.auxKwh(clock, operator.now() - clock));
        }
        clock = Math.max(clock, operator.now());
    }

    @Override
    protected void prefetch(Prefetch prefetch) {
        super.prefetch(prefetch);
        int last = path.length - 1;
        prefetch.of(entered > last ? 0 : path[entered] + path[Math.min(last, entered + PREFETCHED_LINKS)]);
    }

    @Override
    protected void wakeAt(int seconds) {
        fleet.wakeAt(seconds, this);
    }

    @Override
    protected void startLater() {
        fleet.startLater(this);
    }

    @Override
    protected boolean isFreeAfter(Phase ended) {
        if (ended == Phase.STRANDED) {
            events.towed(spec(), link, towStation().link());
            endTow();
        }
        return ended != Phase.DRIVING || reachNode();
    }

    @Override
    protected void replan() {
        if (phase == Phase.DRIVING && pathGoal != driveGoal()) {
            plan();
        }
    }

    @Override
    protected void parked(boolean inService) {
        events.activity(
                spec(),
                link,
                inService
                        ? DriverActivity.STAY
                        : operator.now() < spec().serviceEndSeconds()
                                ? DriverActivity.OFF_SHIFT
                                : DriverActivity.OFF_DUTY);
    }

    @Override
    protected void stopBegan(Stop stop) {
        events.stopBegan(spec(), stop);
    }

    @Override
    protected void stopEnded(Stop stop) {
        events.stopEnded(spec(), stop);
        if (!stop.isPickup()) {
            fleet.droppedOff(stop.request());
        }
    }

    private int driveGoal() {
        return destination() == NOWHERE ? link() : destination();
    }

    @Override
    protected void setOff() {
        enter(Phase.DRIVING);
        entered = 0;
        drivable = 0;
        driftSeconds = 0;
        plan();
        if (drivable == 0) {
            strand(kwhOf(path[0], clock) - kwh);
        } else {
            events.departed(spec(), link);
            advance();
            setAlarm(wakesAtEachLink ? clock : arrivalSeconds);
        }
    }

    /** Routes from the end of the present link, and finds how far the battery lasts. */
    private void plan() {
        pathGoal = driveGoal();
        path = pathTo(pathGoal);
        entered = 0;
        arrivalSeconds = clock;
        for (int next : path) {
            arrivalSeconds += linkTimes.seconds(next, arrivalSeconds);
        }
        drivable = path.length;
        if (noise.isOn() || kwh < operator.mostKwh(this, arrivalSeconds - clock)) {
            arrivalSeconds = clock;
            double left = kwh;
            for (drivable = 0; drivable < path.length; drivable++) {
                left = Math.min(type.batteryKwh(), left - kwhOf(path[drivable], arrivalSeconds));
                if (left < 0) {
                    break;
                }
                arrivalSeconds += secondsOf(path[drivable], arrivalSeconds);
            }
        }
        if (!wakesAtEachLink) {
            events.planned(index(), link, clock, path, drivable);
            if (clock > operator.now()) {
                setAlarm(arrivalSeconds);
            }
        }
    }

    /** An unshared ride follows the route that its request came with, unless link times may have changed since. */
    private int[] pathTo(int goal) {
        int from = link();
        if (riders().size() == 1 && linkTimes.isConstant()) {
            Request rider = riders().get(0);
            int[] direct = rider.fromLink() == from && rider.toLink() == goal ? operator.takeDirectPath(rider) : null;
            if (direct != null) {
                return direct;
            }
        }
        return operator.travel().path(from, goal, clock);
    }

    private double kwhOf(int next, int enterSeconds) {
        return linkKwh(next, enterSeconds, secondsOf(next, enterSeconds));
    }

    private int secondsOf(int next, int enterSeconds) {
        return noise.linkSeconds(next, enterSeconds, linkTimes.seconds(next, enterSeconds));
    }

    /** Books each link that the taxi has entered by now. */
    private void advance() {
        if (phase == Phase.DRIVING && clock <= operator.now()) {
            events.cross(index());
            if (steadyEnergy == null || peopleAboard() > MOST_TABULATED_RIDERS) {
                enterLinks();
            } else {
                enterSteadyLinks(steadyEnergy.linkKwh(peopleAboard()));
            }
        }
    }

    private void enterSteadyLinks(double[] kwhOfLink) {
        int now = operator.now();
        while (clock <= now && entered < drivable) {
            link = path[entered++];
            account().drive(network.meters(link), peopleAboard());
            consume(kwhOfLink[link]);
            clock += linkTimes.seconds(link, clock);
        }
    }

    private void enterLinks() {
        int now = operator.now();
        while (clock <= now && entered < drivable) {
            int next = path[entered++];
            int planned = linkTimes.seconds(next, clock);
            int seconds = noise.linkSeconds(next, clock, planned);
            driftSeconds += seconds - planned;
            double meters = network.meters(next);
            if (wakesAtEachLink) {
                events.crossed(spec(), link, next);
            }
            account().drive(meters, peopleAboard());
            compareWithPlan(next, clock, consume(linkKwh(next, clock, seconds)));
            link = next;
            clock += seconds;
        }
    }

    /** Returns whether the drive is over. */
    private boolean reachNode() {
        advance();
        if (Math.abs(driftSeconds) >= DRIFT_SECONDS) {
            driftSeconds = 0;
            refresh();
        }
        if (clock > operator.now()) {
            setAlarm(clock);
            return false;
        }
        enter(Phase.STANDING);
        events.arrived(spec(), link);
        // A taxi that stopped short has too little for its next link, and is stranded when it tries to go on.
        return true;
    }

    @Override
    protected void strand(double missingKwh) {
        enter(Phase.STRANDED);
        consume(kwh);
        events.stranded(spec(), link, missingKwh);
        awaitTow();
    }

    @Override
    protected void queueAt(Charger charger) {
        events.activity(spec(), link, DriverActivity.CHARGING);
        if (fleet.touch(charger).takeOrQueue(this)) {
            plugIn();
        } else {
            events.atCharger("queued_at_charger", spec(), charger);
        }
    }

    void plugIn() {
        enter(Phase.PLUGGED);
        pluggedIn();
        events.charging("charging_start", spec(), Objects.requireNonNull(charger()), kwh);
        chargingChanged();
    }

    @Override
    protected void leaveCharger() {
        Charger charger = Objects.requireNonNull(charger());
        boolean plugged = phase == Phase.PLUGGED;
        enter(Phase.STANDING);
        if (plugged) {
            fleet.touch(charger).release();
            events.charging("charging_end", spec(), charger, kwh);
        } else {
            fleet.touch(charger).quitQueue(this);
            events.atCharger("quit_queue_at_charger", spec(), charger);
        }
    }
}
