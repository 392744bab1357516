package org.voltcab.control;

/** The part of a strategy that moves empty taxis to where they will be needed. Its turn is the last in a second. */
@FunctionalInterface
public interface Rebalancer {
    /** Never moves a taxi. */
    Rebalancer NONE = (view, orders) -> {};

    void rebalance(View view, Orders orders);

    /** Its turn comes at every multiple of this many seconds. */
    default int rebalancePeriodSeconds() {
        return 60;
    }
}
