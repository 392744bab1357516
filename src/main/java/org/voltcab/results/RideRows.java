package org.voltcab.results;

import java.util.List;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Taxi;

/**
 * What {@link Ride} shows, for a run of requests. In arrays, the rides under way stay in the processor's cache, and the
 * garbage collector has no objects to copy.
 */
final class RideRows {
    static final int ROWS = 1024;

    // A row's whole numbers.
    static final int DIRECT_SECONDS = 0;
    static final int TAXI = 1;
    static final int PICKUP = 2;
    static final int DROPOFF = 3;
    static final int LOST = 4;
    static final int OUTCOME = 5;
    private static final int NUMBERS = 6;

    final List<Taxi> taxis;
    final Request[] requests = new Request[ROWS];
    final double[] directMeters = new double[ROWS];
    final double[] fares = new double[ROWS];
    private final int[] numbers = new int[NUMBERS * ROWS];

    RideRows(List<Taxi> taxis) {
        this.taxis = taxis;
    }

    int get(int row, int field) {
        return numbers[NUMBERS * row + field];
    }

    void set(int row, int field, int value) {
        numbers[NUMBERS * row + field] = value;
    }
}
