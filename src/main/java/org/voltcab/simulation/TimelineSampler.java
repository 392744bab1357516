package org.voltcab.simulation;

import java.util.Arrays;
import java.util.List;
import org.voltcab.collections.Prefetch;
import org.voltcab.control.ChargerView;
import org.voltcab.control.StationView;
import org.voltcab.control.TaxiState;
import org.voltcab.results.FleetSample;

/** Takes the samples of the timeline. */
final class TimelineSampler {
    private static final int BINS = 1000;
    private static final int FETCHED_TOGETHER = 32;

    private final Prefetch prefetch = new Prefetch();

    FleetSample take(FleetOperator operator, List<TaxiAgent> taxis, int waiting) {
        int[] byState = new int[TaxiState.values().length];
        double[] socs = new double[taxis.size()];
        int onDuty = 0;
        int riders = 0;
        double socSum = 0;
        double km = 0;
        double emptyKm = 0;
        double chargedKwh = 0;
        for (TaxiAgent taxi : taxis) {
            if (taxi.index() % FETCHED_TOGETHER == 0) {
                prefetchFrom(taxi.index(), taxis);
            }
            taxi.settle();
            byState[taxi.activity().ordinal()]++;
            riders += taxi.peopleAboard();
            km += taxi.account().km();
            emptyKm += taxi.account().emptyKm();
            chargedKwh += taxi.account().chargedKwh();
            if (taxi.activity() != TaxiState.OFF_DUTY) {
                socs[onDuty] = taxi.soc();
                socSum += socs[onDuty++];
            }
        }

        int[] inBin = new int[BINS + 1];
        for (int i = 0; i < onDuty; i++) {
            inBin[bin(socs[i])]++;
        }
        return new FleetSample(
                operator.now(),
                byState,
                waiting,
                riders,
                socSum / onDuty,
                percentile(socs, onDuty, inBin, 10),
                percentile(socs, onDuty, inBin, 50),
                percentile(socs, onDuty, inBin, 90),
                km,
                emptyKm,
                chargedKwh,
                byStation(operator, TaxiState.CHARGING),
                byStation(operator, TaxiState.QUEUED),
                byStation(operator, TaxiState.TO_CHARGER),
                operator.grid().stationKw());
    }

    private void prefetchFrom(int first, List<TaxiAgent> taxis) {
        for (int taxi = first; taxi < Math.min(taxis.size(), first + FETCHED_TOGETHER); taxi++) {
            taxis.get(taxi).prefetch(prefetch);
        }
    }

    /** Sorts only the shares that are in the same thousandth as the answer. */
    private static double percentile(double[] shares, int count, int[] inBin, int percent) {
        if (count == 0) {
            return Double.NaN;
        }
        int rank = (percent * count + 99) / 100 - 1;
        int bin = 0;
        for (; rank >= inBin[bin]; bin++) {
            rank -= inBin[bin];
        }
        double[] near = new double[inBin[bin]];
        for (int i = 0, found = 0; found < near.length; i++) {
            if (bin(shares[i]) == bin) {
                near[found++] = shares[i];
            }
        }
        Arrays.sort(near);
        return near[rank];
    }

    private static int bin(double share) {
        return Math.max(0, Math.min(BINS, (int) (share * BINS)));
    }

    private static int[] byStation(FleetOperator operator, TaxiState state) {
        int[] counts = new int[operator.stations().size()];
        for (StationView station : operator.stations()) {
            for (ChargerView charger : station.chargers()) {
                counts[station.spec().index()] +=
                        operator.charger(charger.spec()).listOf(state).size();
            }
        }
        return counts;
    }
}
