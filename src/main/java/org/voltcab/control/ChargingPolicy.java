package org.voltcab.control;

/** The part of a strategy that sends taxis to chargers and calls them back. */
@FunctionalInterface
public interface ChargingPolicy {
    /** Never charges. */
    ChargingPolicy NONE = (view, orders) -> {};

    void charge(View view, Orders orders);

    /** Its turn comes at every multiple of this many seconds. */
    default int chargingPeriodSeconds() {
        return 60;
    }

    /**
     * Whether its turn comes before the dispatcher's in the same second, so that it can take a low taxi out of service.
     * Otherwise it comes after, and sees the taxis that are left over.
     */
    default boolean precedesDispatch() {
        return true;
    }
}
