package org.voltcab.strategy.common;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.Dispatcher;
import org.voltcab.control.Orders;
import org.voltcab.control.Stop;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;
import org.voltcab.routing.Nearby;
import org.voltcab.scenario.Request;
import org.voltcab.util.Clock;

/** MATSim's rule: each freed taxi takes the nearest waiting request, and each new request gets the nearest taxi. */
public final class NearestDispatcher implements Dispatcher {
    private final Predicate<TaxiView> isFree;
    private final BiPredicate<TaxiView, Request> mayTake;
    private @Nullable TaxiIndex vacant;
    private @Nullable RequestIndex waiting;

    /** Any vacant taxi may take any request that it can serve. */
    public NearestDispatcher() {
        this(taxi -> taxi.state().isVacant(), (taxi, request) -> true);
    }

    /** Only the taxis that are free in this sense take requests, and only those that {@code mayTake} allows. */
    public NearestDispatcher(Predicate<TaxiView> isFree, BiPredicate<TaxiView, Request> mayTake) {
        this.isFree = isFree;
        this.mayTake = mayTake;
    }

    @Override
    public void dispatch(View view, Orders orders) {
        if (vacant == null || waiting == null) {
            vacant = new TaxiIndex(view, isFree);
            waiting = new RequestIndex(view.travel());
        }
        vacant.update(view);
        List<Request> changed = view.changedRequests();
        for (Request request : changed) {
            waiting.remove(request);
        }
        if (waiting.size() > 0) {
            for (TaxiView taxi : view.changedTaxis()) {
                if (vacant.nearby().contains(taxi.index()) && findRequest(view, orders, taxi, waiting)) {
                    vacant.place(taxi, view.now());
                }
            }
        }
        for (Request request : changed) {
            if (view.isOpen(request) && !findTaxi(view, orders, request, vacant)) {
                waiting.add(request);
            }
        }
    }

    private boolean takes(View view, TaxiView taxi, Request request) {
        return mayTake.test(taxi, request) && Rides.canTake(view, taxi, request);
    }

    private boolean findRequest(View view, Orders orders, TaxiView taxi, RequestIndex waiting) {
        if (waiting.nearestFrom(taxi.link(), view.now(), 1, Clock.DAY, request -> takes(view, taxi, request)) == 0) {
            return false;
        }
        Request request = waiting.request(0);
        waiting.remove(request);
        orders.serve(taxi, Stop.ride(request));
        return true;
    }

    private boolean findTaxi(View view, Orders orders, Request request, TaxiIndex vacant) {
        Nearby nearby = vacant.nearby();
        List<TaxiView> taxis = view.taxis();
        int maxSeconds = view.latestPickupSeconds(request) - view.now();
        if (nearby.nearestTo(request.fromLink(), view.now(), 1, maxSeconds, t -> takes(view, taxis.get(t), request))
                == 0) {
            return false;
        }
        TaxiView taxi = taxis.get(nearby.item(0));
        orders.serve(taxi, Stop.ride(request));
        vacant.place(taxi, view.now());
        return true;
    }
}
