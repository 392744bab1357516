package org.voltcab.strategy.joint;

import java.util.List;
import org.voltcab.scenario.Settings;

/** Settles a round. */
@FunctionalInterface
public interface Planner {
    /** A plan for each taxi, in the taxis' order. No two share a passenger, and no plug is reserved twice. */
    List<Plan> plan(Round round);

    /** The paper's baseline: each taxi takes the charger that costs it least, and no passenger. */
    static Planner chargeOnly() {
        return new TurnTaking((round, plans) -> TurnTaking.cheapest(
                round,
                plans.stream().filter(plan -> !plan.recharge().hasPassenger()).toList()));
    }

    /** Algorithm 1, with the learning parameters of these settings. */
    static Planner learning(Settings settings, long seed) {
        return new TurnTaking(new QLearning(settings, seed));
    }
}
