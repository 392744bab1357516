package org.voltcab.control;

/** The part of a strategy that gives requests to taxis. */
@FunctionalInterface
public interface Dispatcher {
    void dispatch(View view, Orders orders);

    /** Its turn comes at every multiple of this many seconds. */
    default int dispatchPeriodSeconds() {
        return 1;
    }
}
