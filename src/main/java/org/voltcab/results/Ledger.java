package org.voltcab.results;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Prices;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.RideSettings;
import org.voltcab.scenario.World;

/** Everything that happened in a run. Both engines fill it in the same way, and every figure is drawn from it. */
public final class Ledger {
    private final World world;
    private final List<RideRows> rideRows = new ArrayList<>();
    private final List<Ride> rides = new RideList();
    private final List<TaxiAccount> accounts;
    private final List<Visit> visits = new ArrayList<>();
    private final List<BookedRide> bookings = new ArrayList<>();
    private final List<WorkedShift> shifts = new ArrayList<>();
    private final List<FleetSample> samples = new ArrayList<>();
    private final double[] stationPeakKw;
    private final Prices prices;
    private final int paidDelaySeconds;
    private final double dailyFee;
    private final Set<String> paidDailyFee = new HashSet<>();
    private int rideCount;
    private double peakKw;
    private @Nullable TaxiTracks tracks;

    private final class RideList extends AbstractList<Ride> implements RandomAccess {
        @Override
        public Ride get(int request) {
            return ride(request);
        }

        @Override
        public int size() {
            return rideCount;
        }
    }

    public Ledger(World world) {
        this.world = world;
        prices = world.prices();
        paidDelaySeconds = RideSettings.paidDelaySeconds(world.settings());
        dailyFee = world.settings().get(RideSettings.DAILY_FEE);
        accounts = world.taxis().stream().map(TaxiAccount::new).toList();
        stationPeakKw = new double[world.stations().size()];
    }

    /** Has the run, which must not have begun, keep tracks for a replay. They change none of its results. */
    public void keepTracks(int plannedEndSeconds) {
        tracks = new TaxiTracks(accounts.size(), world.timing().startSeconds(), plannedEndSeconds);
    }

    /** Null unless they were asked for. */
    public @Nullable TaxiTracks tracks() {
        return tracks;
    }

    /** Begins the ride of the next request. */
    public Ride addRide(Request request, int directSeconds, double directMeters) {
        if (rideCount % RideRows.ROWS == 0) {
            rideRows.add(new RideRows(world.taxis()));
        }
        Ride ride = ride(rideCount++);
        ride.begin(request, directSeconds, directMeters);
        return ride;
    }

    /** Ends the ride of the request with this index, and takes its fare. */
    public void dropOff(int request, int seconds) {
        Ride ride = ride(request);
        ride.dropOff(seconds);
        if (ride.delaySeconds(world.timing()) <= paidDelaySeconds) {
            boolean first = dailyFee > 0 && paidDailyFee.add(ride.request().personId());
            ride.pay(prices.fare(ride.directSeconds(), ride.directMeters()) + (first ? dailyFee : 0));
        }
    }

    public void add(Visit visit) {
        visits.add(visit);
    }

    public void add(BookedRide booking) {
        bookings.add(booking);
    }

    public void add(WorkedShift shift) {
        shifts.add(shift);
    }

    public void add(FleetSample sample) {
        samples.add(sample);
    }

    /** Notes the power that each station gives at one moment. */
    public void notePower(double[] stationKw) {
        double total = 0;
        for (int station = 0; station < stationKw.length; station++) {
            stationPeakKw[station] = Math.max(stationPeakKw[station], stationKw[station]);
            total += stationKw[station];
        }
        peakKw = Math.max(peakKw, total);
    }

    public World world() {
        return world;
    }

    /** The ride of the request with this index. */
    public Ride ride(int request) {
        Objects.checkIndex(request, rideCount);
        return new Ride(rideRows.get(request / RideRows.ROWS), request % RideRows.ROWS);
    }

    /** By the request's index. */
    public List<Ride> rides() {
        return rides;
    }

    /** The share of all requests that were picked up within this wait; 1 if there are none. */
    public double shareInTime(int waitSeconds) {
        return rides.stream()
                .mapToInt(ride -> ride.isPickedUp() && ride.waitSeconds() <= waitSeconds ? 1 : 0)
                .average()
                .orElse(1);
    }

    /** By the taxi's index. */
    public List<TaxiAccount> accounts() {
        return accounts;
    }

    /** In the order in which they ended. */
    public List<Visit> visits() {
        return Collections.unmodifiableList(visits);
    }

    /** In the order in which they were made. */
    public List<BookedRide> bookings() {
        return Collections.unmodifiableList(bookings);
    }

    /** In the order in which they began. */
    public List<WorkedShift> shifts() {
        return Collections.unmodifiableList(shifts);
    }

    /** From the run's first second to its last. */
    public List<FleetSample> samples() {
        return Collections.unmodifiableList(samples);
    }

    /** The length of the run. */
    public int seconds() {
        return samples.isEmpty()
                ? 0
                : samples.get(samples.size() - 1).seconds() - samples.get(0).seconds();
    }

    public double peakKw() {
        return peakKw;
    }

    /** The sum of the stations' own peaks, on which demand charges are paid. */
    public double stationPeakSumKw() {
        return Arrays.stream(stationPeakKw).sum();
    }

    public double stationPeakKw(int station) {
        return stationPeakKw[station];
    }
}
