package org.example;

import java.util.Comparator;
import java.util.List;
import org.voltcab.control.*;
import org.voltcab.scenario.*;

/** First come, first served: the oldest request gets the nearest idle taxi that can safely take it. */
public final class FirstCome implements StrategyProvider {
    private static final Setting<Double> CHARGE_BELOW =
            Setting.share("firstComeChargeBelowSoc", 0.4, "An idle taxi charges below this state of charge.");

    @Override
    public String name() {
        return "first-come";
    }

    @Override
    public String description() {
        return "The oldest request gets the nearest idle taxi.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CHARGE_BELOW);
    }

    @Override
    public Strategy create(StrategyContext context) {
        double belowSoc = context.settings().get(CHARGE_BELOW);
        return new Strategy(FirstCome::dispatch, (view, orders) -> charge(view, orders, belowSoc), Rebalancer.NONE);
    }

    private static void dispatch(View view, Orders orders) {
        for (Request request : view.openRequests()) {
            List<Stop> ride = Stop.ride(request);
            view.taxis(TaxiState.IDLE).stream()
                    .filter(taxi -> taxi.takesOrders() && taxi.spec().seats() >= request.partySize())
                    .filter(taxi -> view.range().canServe(taxi, ride))
                    .min(Comparator.comparingInt(
                            taxi -> view.travel().seconds(taxi.link(), request.fromLink(), view.now())))
                    .ifPresent(taxi -> orders.serve(taxi, ride));
        }
    }

    private static void charge(View view, Orders orders, double belowSoc) {
        for (TaxiView taxi : view.taxis(TaxiState.IDLE)) {
            // The next turn is in 60 seconds, and a standing taxi uses energy too.
            if (taxi.takesOrders() && (taxi.soc() < belowSoc || view.range().mustCharge(taxi, 60))) {
                Station station = view.range().nearestStation(taxi.spec().type(), taxi.link());
                if (station != null) {
                    orders.charge(taxi, view.stations().get(station.index()), 0.9);
                }
            }
        }
    }
}
