package org.voltcab.results;

import static org.voltcab.results.RideRows.DIRECT_SECONDS;
import static org.voltcab.results.RideRows.DROPOFF;
import static org.voltcab.results.RideRows.LOST;
import static org.voltcab.results.RideRows.OUTCOME;
import static org.voltcab.results.RideRows.PICKUP;
import static org.voltcab.results.RideRows.TAXI;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Prices;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.Timing;

/** What became of one request. It is a view of a row of the ledger, so one request may have many. */
public final class Ride {
    /** The time of something that has not happened. */
    public static final int NOT_YET = -1;

    private static final Outcome[] OUTCOMES = Outcome.values();

    private final RideRows rows;
    private final int row;

    /** How a request ends. */
    public enum Outcome {
        SERVED,
        REJECTED,
        UNFINISHED,
        CANCELLED;

        private final String label = name().toLowerCase(Locale.ROOT);

        public String label() {
            return label;
        }
    }

    Ride(RideRows rows, int row) {
        this.rows = rows;
        this.row = row;
    }

    void begin(Request request, int directSeconds, double directMeters) {
        rows.requests[row] = request;
        rows.directMeters[row] = directMeters;
        rows.set(row, DIRECT_SECONDS, directSeconds);
        rows.set(row, PICKUP, NOT_YET);
        rows.set(row, DROPOFF, NOT_YET);
        lose(Outcome.UNFINISHED, NOT_YET);
    }

    public void pickUp(Taxi by, int seconds) {
        rows.set(row, TAXI, by.index());
        rows.set(row, PICKUP, seconds);
    }

    void dropOff(int seconds) {
        rows.set(row, DROPOFF, seconds);
    }

    /** The operator turns the party down. */
    public void reject(int seconds) {
        lose(Outcome.REJECTED, seconds);
    }

    /** The party's patience runs out. */
    public void cancel(int seconds) {
        lose(Outcome.CANCELLED, seconds);
    }

    private void lose(Outcome how, int seconds) {
        rows.set(row, OUTCOME, how.ordinal());
        rows.set(row, LOST, seconds);
    }

    /** Whether it was rejected or cancelled. */
    public boolean isLost() {
        return lostSeconds() != NOT_YET;
    }

    /** When it was rejected or cancelled. */
    public int lostSeconds() {
        return rows.get(row, LOST);
    }

    public Request request() {
        return rows.requests[row];
    }

    /** The taxi that picked the party up. */
    public @Nullable Taxi taxi() {
        return isPickedUp() ? rows.taxis.get(rows.get(row, TAXI)) : null;
    }

    public Outcome outcome() {
        return dropoffSeconds() == NOT_YET ? OUTCOMES[rows.get(row, OUTCOME)] : Outcome.SERVED;
    }

    public boolean isPickedUp() {
        return pickupSeconds() != NOT_YET;
    }

    public int pickupSeconds() {
        return rows.get(row, PICKUP);
    }

    public int dropoffSeconds() {
        return rows.get(row, DROPOFF);
    }

    public int directSeconds() {
        return rows.get(row, DIRECT_SECONDS);
    }

    public double directMeters() {
        return rows.directMeters[row];
    }

    /** For a party that was picked up: from the request until it is aboard. */
    public int waitSeconds() {
        return pickupSeconds() - request().submitSeconds();
    }

    /** For a served party: how much later it arrived than in a taxi of its own that stood ready. */
    public int delaySeconds(Timing timing) {
        int soonest = request().submitSeconds() + timing.pickupSeconds() + directSeconds() + timing.dropoffSeconds();
        return dropoffSeconds() - soonest;
    }

    public boolean isOnTime(Timing timing, Prices prices) {
        return outcome() == Outcome.SERVED && delaySeconds(timing) <= prices.maxDelaySeconds();
    }

    void pay(double amount) {
        rows.fares[row] = amount;
    }

    /** The whole fare, with the daily fee if it was due; nothing for a ride that was not served or did not earn it. */
    public double fare() {
        return rows.fares[row];
    }
}
