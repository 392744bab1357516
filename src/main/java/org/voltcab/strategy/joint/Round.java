package org.voltcab.strategy.joint;

import java.util.List;

/**
 * One decision of the scheduling centre.
 *
 * @param bookings the reservations of earlier rounds; planners leave them as they are
 * @param recharges what each taxi can do. A taxi's recharges at one charger follow each other, the one without a
 *     passenger first. Every taxi has at least one, and their {@code taxi} is its place in this list.
 */
public record Round(int nowSeconds, Rates rates, Bookings bookings, List<List<Recharge>> recharges, int passengers) {
    public Cost cost(Plan plan) {
        return rates.of(plan, nowSeconds);
    }

    public double total(List<Plan> plans) {
        return plans.stream().mapToDouble(plan -> cost(plan).total()).sum();
    }
}
