package org.voltcab.operations;

import java.util.Arrays;
import java.util.List;
import org.voltcab.control.ChargerView;
import org.voltcab.control.StationView;
import org.voltcab.control.TaxiState;
import org.voltcab.results.Sample;

/** Takes the samples of the timeline. */
final class Sampler {
    private Sampler() {}

    static Sample take(Operator operator, List<TaxiAgent> taxis, int waiting) {
        int[] byState = new int[TaxiState.values().length];
        double[] socs = new double[taxis.size()];
        int onDuty = 0;
        int riders = 0;
        double socSum = 0;
        double km = 0;
        double emptyKm = 0;
        double chargedKwh = 0;
        for (TaxiAgent taxi : taxis) {
            taxi.settle();
            byState[taxi.state().ordinal()]++;
            riders += taxi.peopleAboard();
            km += taxi.account().km();
            emptyKm += taxi.account().emptyKm();
            chargedKwh += taxi.account().chargedKwh();
            if (taxi.state() != TaxiState.OFF_DUTY) {
                socs[onDuty] = taxi.soc();
                socSum += socs[onDuty++];
            }
        }
        Arrays.sort(socs, 0, onDuty);
        return new Sample(
                operator.now(),
                byState,
                waiting,
                riders,
                socSum / onDuty,
                percentile(socs, onDuty, 10),
                percentile(socs, onDuty, 50),
                percentile(socs, onDuty, 90),
                km,
                emptyKm,
                chargedKwh,
                byStation(operator, TaxiState.CHARGING),
                byStation(operator, TaxiState.QUEUED),
                byStation(operator, TaxiState.TO_CHARGER),
                operator.grid().stationKw());
    }

    private static double percentile(double[] sorted, int count, int percent) {
        return count == 0 ? Double.NaN : sorted[(percent * count + 99) / 100 - 1];
    }

    private static int[] byStation(Operator operator, TaxiState state) {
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
