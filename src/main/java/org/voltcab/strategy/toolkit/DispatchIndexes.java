package org.voltcab.strategy.toolkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.voltcab.control.TaxiState;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;
import org.voltcab.routing.Nearby;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Request;

/**
 * Finds the pairs that a matching of unshared rides should weigh. The taxis are those that are vacant, on their last
 * ride, or at a charger. With taxis to spare, search from each request for its nearest taxis; with a backlog, search
 * from each taxi for its nearest requests.
 */
public final class DispatchIndexes {
    private static final int ABOUT_TO_BE_FREE_SECONDS = 30;

    private final TaxiIndex onRoad;
    private final TaxiIndex atChargers;
    private final RequestIndex backlog;
    private final int unplugSeconds;
    private int firstOpen;

    /** A taxi is called from a charger only if it is at the pickup {@code unplugSeconds} before any other. */
    public DispatchIndexes(View view, int unplugSeconds) {
        this(view, unplugSeconds, taxi -> false);
    }

    /** A taxi that {@code standsBy} at a charger counts as on the road. That may change only when it gets an order. */
    public DispatchIndexes(View view, int unplugSeconds, Predicate<TaxiView> standsBy) {
        this.unplugSeconds = unplugSeconds;
        onRoad = new TaxiIndex(view, standsBy.or(DispatchIndexes::isOnRoad));
        atChargers = new TaxiIndex(view, taxi -> taxi.state().hasCharger() && !standsBy.test(taxi));
        backlog = new RequestIndex(view.travel());
    }

    public static int vacantCount(View view) {
        return view.count(TaxiState.IDLE) + view.count(TaxiState.MOVING);
    }

    /** Whether more requests wait than taxis are vacant. */
    public static boolean hasBacklog(View view) {
        return view.openCount() > vacantCount(view);
    }

    /** Whether the taxi is vacant, on its last ride, or at a charger with at least this state of charge. */
    public static boolean isAvailable(TaxiView taxi, double leaveSoc) {
        return taxi.takesOrders() && (taxi.state().hasCharger() ? taxi.soc() >= leaveSoc : isOnRoad(taxi));
    }

    /** Whether the taxi has no rider, or is about to drop the last. */
    public static boolean isFreeNow(View view, TaxiView taxi) {
        return !taxi.state().isServing() || taxi.goalSeconds() <= view.now() + ABOUT_TO_BE_FREE_SECONDS;
    }

    private static boolean isOnRoad(TaxiView taxi) {
        return taxi.state().isVacant()
                || (taxi.state() == TaxiState.CARRYING && taxi.stops().size() <= 1);
    }

    /** Takes in what changed. It must be called in each of the dispatcher's turns. */
    public void update(View view) {
        onRoad.update(view);
        atChargers.update(view);
        for (Request request : view.changedRequests()) {
            if (!view.isOpen(request)) {
                backlog.remove(request);
            }
        }
    }

    /**
     * Lists the soonest taxis on the road that can take the request, and one from a charger if that is much sooner.
     *
     * @param found is given each taxi, and the seconds until it can be at the pickup
     */
    public void nearestTaxis(
            View view,
            Request request,
            int limit,
            int withinSeconds,
            Predicate<TaxiView> allowed,
            ObjIntConsumer<TaxiView> found) {
        List<TaxiView> taxis = view.taxis();
        IntPredicate able = able(view, request, allowed);
        Nearby driving = onRoad.nearby();
        int count = driving.nearestTo(request.fromLink(), view.now(), limit, withinSeconds, able);
        for (int rank = 0; rank < count; rank++) {
            found.accept(taxis.get(driving.item(rank)), driving.seconds(rank));
        }
        int toBeat = count == 0 ? withinSeconds : driving.seconds(0) - unplugSeconds;
        Nearby charging = atChargers.nearby();
        if (toBeat >= 0 && charging.nearestTo(request.fromLink(), view.now(), 1, toBeat, able) > 0) {
            found.accept(taxis.get(charging.item(0)), charging.seconds(0));
        }
    }

    /** Takes in an order that the dispatcher gave in this turn. */
    void place(TaxiView taxi, int now) {
        onRoad.place(taxi, now);
        atChargers.place(taxi, now);
    }

    /** Leaves the taxi out of all searches until it is {@linkplain #place placed} again. */
    void remove(TaxiView taxi) {
        onRoad.nearby().remove(taxi.index());
        atChargers.nearby().remove(taxi.index());
    }

    /** A taxi, and the seconds until it can be at a pickup. */
    record SoonestTaxi(TaxiView taxi, int pickupInSeconds) {}

    /** The two taxis that can take the request soonest, from the road or from a charger, or as many as there are. */
    List<SoonestTaxi> soonestTwo(View view, Request request, Predicate<TaxiView> allowed) {
        List<SoonestTaxi> found = new ArrayList<>();
        int within = view.latestPickupSeconds(request) - view.now();
        for (Nearby index : List.of(onRoad.nearby(), atChargers.nearby())) {
            int count = index.nearestTo(request.fromLink(), view.now(), 2, within, able(view, request, allowed));
            for (int rank = 0; rank < count; rank++) {
                found.add(new SoonestTaxi(view.taxis().get(index.item(rank)), index.seconds(rank)));
            }
            within = count == 2 ? index.seconds(1) : within;
        }
        found.sort(Comparator.comparingInt(SoonestTaxi::pickupInSeconds));
        return found.subList(0, Math.min(2, found.size()));
    }

    /** So many of the nearest taxis on the road and as many at chargers, whether or not they have the range. */
    List<TaxiView> nearestOfAnyCharge(View view, Request request, int limit, Predicate<TaxiView> allowed) {
        List<TaxiView> taxis = view.taxis();
        List<TaxiView> found = new ArrayList<>();
        for (Nearby index : List.of(onRoad.nearby(), atChargers.nearby())) {
            int count = index.nearestTo(
                    request.fromLink(), view.now(), limit, Clock.DAY, taxi -> allowed.test(taxis.get(taxi)));
            for (int rank = 0; rank < count; rank++) {
                found.add(taxis.get(index.item(rank)));
            }
        }
        return found;
    }

    private static IntPredicate able(View view, Request request, Predicate<TaxiView> allowed) {
        List<TaxiView> taxis = view.taxis();
        return taxi -> allowed.test(taxis.get(taxi)) && UnsharedRides.canTake(view, taxis.get(taxi), request);
    }

    /** Indexes the open requests for {@link #nearestRequests}, and returns the number of columns that they span. */
    public int indexBacklog(View view) {
        List<Request> open = view.openRequests();
        open.forEach(backlog::add);
        firstOpen = open.isEmpty() ? 0 : open.get(0).index();
        return view.pastRequests().size() - firstOpen;
    }

    /** The column of a request of the backlog in a {@link MatchingRound}. */
    public int columnOf(Request request) {
        return request.index() - firstOpen;
    }

    /**
     * Lists the nearest requests that the taxi can take. Below {@code lowSoc} it takes a ride at hand if it can, but is
     * not worth a search of the whole backlog.
     *
     * @param found is given each request, and the drive to it from where the taxi gets free
     */
    public void nearestRequests(View view, TaxiView taxi, int limit, double lowSoc, ObjIntConsumer<Request> found) {
        boolean low = taxi.soc() < lowSoc;
        Predicate<Request> canTake = request -> view.isOpen(request) && UnsharedRides.canTake(view, taxi, request);
        int count = backlog.nearestFrom(
                UnsharedRides.freeLink(taxi), view.now(), limit, Clock.DAY, request -> low || canTake.test(request));
        for (int rank = 0; rank < count; rank++) {
            if (!low || canTake.test(backlog.request(rank))) {
                found.accept(backlog.request(rank), backlog.seconds(rank));
            }
        }
    }
}
