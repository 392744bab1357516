package org.voltcab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.study.Statistics.Estimate;

/** The expected bounds are SciPy 1.17's, from {@code stats.t.interval} and {@code stats.ttest_rel}. */
class StatisticsTest {
    private static final double[] BASELINE = {212.4, 198.7, 230.1, 205.5, 221.9};
    private static final double[] OTHER = {205.0, 196.2, 219.8, 204.9, 210.3};
    private static final int SAMPLES = 4000;

    private static void assertBounds(Estimate estimate, double low, double high) {
        assertThat(estimate.low()).isCloseTo(low, within(1e-8));
        assertThat(estimate.high()).isCloseTo(high, within(1e-8));
    }

    @Test
    void intervalsAreThoseOfScipy() {
        assertBounds(Statistics.mean(BASELINE), 198.13565756465582, 229.30434243534424);
        assertBounds(Statistics.mean(3, 8), -26.265511840436737, 37.26551184043674);
        double[] squares = IntStream.range(0, 200).mapToDouble(i -> i * i % 17).toArray();
        assertBounds(Statistics.mean(squares), 7.219362801947336, 8.800637198052662);
    }

    @Test
    void pairingFindsADifferenceThatOverlappingIntervalsHide() {
        Estimate difference = Statistics.pairedDifference(OTHER, BASELINE);

        assertBounds(difference, -12.437011628597727, -0.5229883714022643);
        assertThat(difference.isSignificant()).isTrue();
        assertThat(Statistics.mean(OTHER).high())
                .isGreaterThan(Statistics.mean(BASELINE).low());
    }

    @Test
    void oneValueOrNoDifferenceIsNotSignificant() {
        assertThat(Statistics.mean(5).hasInterval()).isFalse();
        assertThat(Statistics.mean(5).isSignificant()).isFalse();
        assertThat(Statistics.pairedDifference(OTHER, OTHER).isSignificant()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 30})
    void nineteenIntervalsInTwentyHoldTheTrueMeanAndTheTrueDifference(int n) {
        Random random = new Random(n);
        int means = 0;
        int differences = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double[] baseline = new double[n];
            double[] other = new double[n];
            for (int i = 0; i < n; i++) {
                baseline[i] = 200 + 30 * random.nextGaussian();
                other[i] = baseline[i] - 4 + random.nextGaussian();
            }
            means += holds(Statistics.mean(baseline), 200) ? 1 : 0;
            differences += holds(Statistics.pairedDifference(other, baseline), -4) ? 1 : 0;
        }
        double threeErrors = 3 * Math.sqrt(0.95 * 0.05 / SAMPLES);
        assertThat((double) means / SAMPLES).isCloseTo(0.95, within(threeErrors));
        assertThat((double) differences / SAMPLES).isCloseTo(0.95, within(threeErrors));
    }

    private static boolean holds(Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high();
    }
}
