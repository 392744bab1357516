package org.voltcab.strategy.toolkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.ChargerView;
import org.voltcab.control.Orders;
import org.voltcab.control.Range;
import org.voltcab.control.StationView;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Timing;
import org.voltcab.scenario.VehicleType;

/**
 * Keeps a matching from starving a rider. Once even the soonest taxi with the range would make a rider's wait long,
 * that taxi is sent, whatever else it could do. If it is quicker to charge a taxi for the ride, one is held at a plug
 * until it has enough. A ride that no full battery covers gets no taxi, and stays open.
 */
public final class OverdueRiders {
    private static final int PERIOD_SECONDS = 30;

    /** A wait is long from here on, which leaves a margin below half an hour. */
    private static final int LONG_WAIT_SECONDS = 1200;

    /**
     * Where the mean wait for a taxi is above this, the fleet cannot cope, and serving the oldest first would slow it
     * further. A long wait then grows with the square of the mean.
     */
    private static final double OVERLOAD_SECONDS = 400;

    /** The soonest taxi is also sent if the wait for the next one would be this many long waits. */
    private static final double FALLBACK_MULTIPLE = 1.3;

    /** A rider is left to the matching for this share of a long wait. */
    private static final double GRACE_SHARE = 0.1;

    /** A taxi is charged for a ride only if that brings it this much sooner, as the plug may be taken meanwhile. */
    private static final int CHARGING_MARGIN_SECONDS = 500;

    /** At most this share of the rides are taken from the matching, since each costs more empty driving. */
    private static final double RIDE_SHARE = 0.1;

    private static final double LEAST_ALLOWANCE = 2;
    private static final double ALLOWANCE_PER_ROUND = 0.03;

    /**
     * Where no taxi has the charge, every search looks at all of them. So each round earns this many looks for each
     * taxi, and the riders who asked last go without a search when the looks are used up.
     */
    private static final int LOOKS_PER_TAXI = 2;

    private static final int LEAST_LOOKS = 10_000;
    private static final int LOOKS_PER_SEARCH = 10;
    /** Unused looks are saved for a rush, up to those of so many rounds. */
    private static final int ROUNDS_SAVED = 240;

    private static final int TAXIS_TRIED = 12;
    private static final double MEMORY_SECONDS = 1800;

    private final DispatchIndexes indexes;
    private final RoundTimer rounds = new RoundTimer(PERIOD_SECONDS);
    private final BitSet held;
    private final List<ChargeForRide> charging = new ArrayList<>();
    private final BitSet beyondRange = new BitSet();

    /**
     * The taxis on which riders who asked earlier rely in this round. They are out of the indexes meanwhile, so that no
     * search has to pass them, but the matching is still free to use them.
     */
    private final List<TaxiView> countedOn = new ArrayList<>();

    private final boolean mayCharge;
    private double recentWaitSeconds;
    private double recentRequests = 1;
    private double allowance = LEAST_ALLOWANCE;
    private long looksLeft = Long.MAX_VALUE / 2;
    private int counted;
    private int countedAt;

    private record ChargeForRide(TaxiView taxi, Request request, ChargerView charger, double pickupInSeconds) {}

    /** The taxis that are being charged for a ride are marked in {@code held}, and must be given no other order. */
    public OverdueRiders(View view, DispatchIndexes indexes, BitSet held) {
        this.indexes = indexes;
        this.held = held;
        countedAt = view.now();
        mayCharge = !view.world().settings().get(CoreSettings.CHARGING).equals("none");
    }

    /** Call it in each of the dispatcher's turns, between the update of the indexes and the matching. */
    public void serve(View view, Orders orders) {
        charging.removeIf(errand -> isOver(view, orders, errand));
        if (!rounds.startsRound(view.now())) {
            return;
        }
        int newRequests = view.pastRequests().size() - counted;
        double most = Math.max(LEAST_ALLOWANCE, RIDE_SHARE * view.taxis().size());
        allowance = Math.min(most, allowance + RIDE_SHARE * newRequests + ALLOWANCE_PER_ROUND);
        long looks = Math.max(LEAST_LOOKS, (long) LOOKS_PER_TAXI * view.taxis().size());
        looksLeft = Math.min(ROUNDS_SAVED * looks, looksLeft + looks);
        int longWait = longWaitSeconds(view);
        for (Request request : view.openRequests()) {
            int age = view.now() - request.submitSeconds();
            if (age < GRACE_SHARE * longWait || allowance < 1 || looksLeft <= 0) {
                break;
            } else if (!beyondRange.get(request.index())
                    && view.latestPickupSeconds(request) >= view.now()
                    && view.latestPickupSeconds(request) - request.submitSeconds() > longWait) {
                serve(view, orders, request, longWait);
            }
        }
        countedOn.forEach(taxi -> indexes.place(taxi, view.now()));
        countedOn.clear();
    }

    /** The recent mean wait for a taxi follows from the length of the queue, by Little's law. */
    private int longWaitSeconds(View view) {
        double keep = StrictMath.exp((countedAt - view.now()) / MEMORY_SECONDS);
        recentWaitSeconds = keep * recentWaitSeconds + (double) view.openCount() * (view.now() - countedAt);
        recentRequests = keep * recentRequests + view.pastRequests().size() - counted;
        counted = view.pastRequests().size();
        countedAt = view.now();
        double overload = Math.max(1, recentWaitSeconds / Math.max(1, recentRequests) / OVERLOAD_SECONDS);
        return (int) Math.min(Clock.DAY, LONG_WAIT_SECONDS * overload * overload);
    }

    private void serve(View view, Orders orders, Request request, int longWait) {
        Predicate<TaxiView> free = taxi -> {
            looksLeft--;
            return !held.get(taxi.index());
        };
        looksLeft -= LOOKS_PER_SEARCH;
        List<DispatchIndexes.SoonestTaxi> found = indexes.soonestTwo(view, request, free);
        if (found.isEmpty()
                && countedOn.stream().anyMatch(free.and(taxi -> UnsharedRides.canTake(view, taxi, request)))) {
            // Taxis are lacking, and not charge.
            return;
        }
        DispatchIndexes.SoonestTaxi soonest = found.isEmpty() ? null : found.get(0);
        int seconds = soonest == null ? Clock.NEVER : soonest.pickupInSeconds();
        int age = view.now() - request.submitSeconds();
        boolean lastChance = found.size() == 2 && age + found.get(1).pickupInSeconds() >= FALLBACK_MULTIPLE * longWait;
        if (soonest != null && age + seconds < longWait && !lastChance) {
            countedOn.add(soonest.taxi());
            indexes.remove(soonest.taxi());
            return;
        }
        ChargeForRide errand = charging.stream()
                .filter(begun -> begun.request.index() == request.index())
                .findAny()
                .orElse(null);
        double afterCharging = errand == null ? Double.POSITIVE_INFINITY : pickupIn(view, errand);
        if (errand == null && mayCharge && seconds > CHARGING_MARGIN_SECONDS) {
            errand = quickestCharge(view, request, free);
            if (errand != null && errand.pickupInSeconds + CHARGING_MARGIN_SECONDS < seconds) {
                orders.charge(errand.taxi, errand.charger.spec(), 1, Clock.NEVER);
                held.set(errand.taxi.index());
                indexes.place(errand.taxi, view.now());
                charging.add(errand);
                allowance--;
                return;
            }
        }
        if (soonest != null && seconds <= afterCharging) {
            send(view, orders, soonest.taxi(), request);
            allowance--;
        }
    }

    private void send(View view, Orders orders, TaxiView taxi, Request request) {
        orders.serve(taxi, UnsharedRides.appended(taxi, request));
        indexes.place(taxi, view.now());
    }

    /** Sends a held taxi once it has the range, and frees it if it is no longer needed or has lost its plug. */
    private boolean isOver(View view, Orders orders, ChargeForRide errand) {
        TaxiView taxi = errand.taxi;
        if (taxi.takesOrders() && view.isOpen(errand.request)) {
            if (UnsharedRides.canTake(view, taxi, errand.request)) {
                send(view, orders, taxi, errand.request);
            } else if (errand.charger.spec().equals(taxi.charger())) {
                return false;
            }
        } else if (taxi.takesOrders() && taxi.charger() != null && taxi.soc() > ThresholdCharging.FILL_TO_SOC) {
            orders.stopCharging(taxi);
            indexes.place(taxi, view.now());
        }
        held.clear(taxi.index());
        return true;
    }

    /** Of the empty taxis nearest to the pickup, the one that is there soonest by way of a plug. */
    private @Nullable ChargeForRide quickestCharge(View view, Request request, Predicate<TaxiView> free) {
        if (!isWithinRange(view, request)) {
            beyondRange.set(request.index());
            return null;
        }
        ChargeForRide best = null;
        Predicate<TaxiView> suits = free.and(taxi -> taxi.stops().isEmpty()
                && request.partySize() <= taxi.spec().seats()
                && !UnsharedRides.canTake(view, taxi, request));
        countedOn.forEach(taxi -> indexes.place(taxi, view.now()));
        List<TaxiView> nearest = indexes.nearestOfAnyCharge(view, request, TAXIS_TRIED, suits);
        countedOn.forEach(indexes::remove);
        looksLeft -= countedOn.size();
        for (TaxiView taxi : nearest) {
            for (StationView station : view.stations()) {
                ChargeForRide errand = byWayOf(view, taxi, request, station, best);
                best = errand == null ? best : errand;
            }
        }
        return best;
    }

    /** Null unless it beats the best so far. */
    private static @Nullable ChargeForRide byWayOf(
            View view, TaxiView taxi, Request request, StationView station, @Nullable ChargeForRide best) {
        int link = station.spec().link();
        int drive = view.travel().seconds(taxi.link(), link, view.now());
        double toBeat = Math.min(
                best == null ? Clock.DAY : best.pickupInSeconds, view.latestPickupSeconds(request) - view.now());
        if ((double) drive + view.travel().seconds(link, request.fromLink(), view.now()) >= toBeat) {
            return null;
        }
        ChargerView charger = station.bestCharger(taxi.spec().type(), view.now() + drive);
        if (charger == null || !view.range().canReach(taxi, station.spec())) {
            return null;
        }
        double seconds = pickupIn(view, new ChargeForRide(taxi, request, charger, 0));
        boolean inService = view.now() + seconds < taxi.spec().serviceEndSeconds();
        return seconds < toBeat && inService ? new ChargeForRide(taxi, request, charger, seconds) : null;
    }

    /** Infinite if the battery cannot hold enough. */
    private static double pickupIn(View view, ChargeForRide errand) {
        TaxiView taxi = errand.taxi;
        VehicleType type = taxi.spec().type();
        int link = errand.charger.spec().link();
        int arrival = taxi.readySeconds() + view.travel().seconds(taxi.link(), link, view.now());
        double neededKwh = neededKwh(view, type, link, errand.request);
        if (neededKwh >= type.fullKwh() || errand.charger.workingPlugs() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double arrivalKwh =
                Math.max(0, taxi.chargeKwh() - view.range().driveKwh(type, 0, taxi.link(), link, view.now()));
        int queue = errand.charger.plugged().contains(taxi) ? 0 : errand.charger.expectedWaitSeconds(arrival);
        double session = type.chargingAt(errand.charger.spec(), arrival)
                .secondsBetween(Math.min(arrivalKwh, neededKwh), neededKwh);
        return arrival - view.now() + session + queue + view.travel().seconds(link, errand.request.fromLink(), arrival);
    }

    private static double neededKwh(View view, VehicleType type, int fromLink, Request request) {
        Range range = view.range();
        Timing timing = view.world().timing();
        return range.driveKwh(type, 0, fromLink, request.fromLink(), view.now())
                + range.driveKwh(type, request.partySize(), request.fromLink(), request.toLink(), view.now())
                + type.auxKwh(timing.pickupSeconds() + timing.dropoffSeconds())
                + range.safeKwh(type, request.toLink(), view.now());
    }

    /** Whether some taxi could do the ride if it stood at the pickup with a full battery. */
    private static boolean isWithinRange(View view, Request request) {
        return view.world().taxis().stream()
                .filter(taxi -> request.partySize() <= taxi.seats())
                .anyMatch(taxi -> neededKwh(view, taxi.type(), request.fromLink(), request)
                        < taxi.type().fullKwh());
    }
}
