package org.voltcab.strategy.nearest;

import org.voltcab.control.Rebalancer;
import org.voltcab.control.Strategy;
import org.voltcab.control.StrategyContext;
import org.voltcab.control.StrategyProvider;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.strategy.common.NearestDispatcher;
import org.voltcab.strategy.common.ThresholdCharging;

/** The preset {@code nearest}. */
public final class NearestProvider implements StrategyProvider {
    private static final double FILL_TO_SOC = 0.8;

    @Override
    public String name() {
        return "nearest";
    }

    @Override
    public String description() {
        return "MATSim's rule-based e-taxi: the nearest taxi or request, and the nearest charger below minSoc.";
    }

    @Override
    public Strategy create(StrategyContext context) {
        double minSoc = context.settings().get(CoreSettings.MIN_SOC);
        // With a threshold near 80%, a taxi would otherwise never get away from its charger.
        double toSoc = Math.min(1, Math.max(FILL_TO_SOC, minSoc + 0.1));
        return new Strategy(
                new NearestDispatcher(),
                new ThresholdCharging(minSoc, toSoc, ThresholdCharging.StationChoice.NEAREST),
                Rebalancer.NONE);
    }
}
