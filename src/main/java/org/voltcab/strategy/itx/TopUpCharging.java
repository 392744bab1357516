package org.voltcab.strategy.itx;

import org.voltcab.control.ChargingPolicy;
import org.voltcab.control.Orders;
import org.voltcab.control.View;

/** Charges low taxis as soon as they are vacant, and offers those that dispatch leaves over to a second policy. */
final class TopUpCharging implements ChargingPolicy {
    private final ChargingPolicy whenLow;
    private final ChargingPolicy topUp;
    private int nextTopUpSeconds = Integer.MIN_VALUE;

    TopUpCharging(ChargingPolicy whenLow, ChargingPolicy topUp) {
        this.whenLow = whenLow;
        this.topUp = topUp;
    }

    @Override
    public int chargingPeriodSeconds() {
        return whenLow.chargingPeriodSeconds();
    }

    @Override
    public boolean precedesDispatch() {
        return false;
    }

    @Override
    public void charge(View view, Orders orders) {
        whenLow.charge(view, orders);
        if (view.now() >= nextTopUpSeconds) {
            int period = topUp.chargingPeriodSeconds();
            nextTopUpSeconds = (view.now() / period + 1) * period;
            topUp.charge(view, orders);
        }
    }
}
