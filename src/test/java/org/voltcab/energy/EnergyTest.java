package org.voltcab.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EnergyTest {
    @Test
    void defaultConsumptionFollowsOhdeAtTenMetersASecond() {
        // Rolling 159.41 N, air 41.93 N, stop-and-go 0.191 × 1625 × 0.38340 = 119.00 N; over 1 km at 93.5%.
        assertThat(Consumption.matsim().driveKwh(1000, 100, 0)).isCloseTo(320.34 / 0.935 / 3600, within(1e-5));
    }

    @Test
    void constantCurveFeedsTheAuxiliaryLoadFirst() {
        var process = new ChargingProcess(20, ChargingCurve.CONSTANT, 31, 31, 1);

        assertThat(process.secondsBetween(5, 20)).isEqualTo(1800);
        assertThat(process.kwhAfter(5, 600)).isEqualTo(10);
        assertThat(process.kwhAfter(5, 9999)).isEqualTo(20);
        assertThat(process.drawKw(19)).isEqualTo(31);
    }

    @Test
    void taperHalvesThePowerHalfwayToFull() {
        var process = new ChargingProcess(50, ChargingCurve.TAPERING, 50, 50, 0);

        assertThat(process.drawKw(35)).isCloseTo(50, within(1e-9));
        assertThat(process.drawKw(42.5)).isCloseTo(25, within(1e-9));
        // The gap to full shrinks by e every 0.3 h, and from 70% to 99% it shrinks by 30.
        assertThat(process.secondsBetween(35, 49.5)).isCloseTo(1080 * Math.log(30), within(1e-6));
    }

    @Test
    void closedFormEqualsStepByStepIntegration() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 100; round++) {
            double peakKw = random.nextInt(20, 250);
            double supplyKw = Math.min(peakKw, random.nextInt(5, 100));
            double auxKw = random.nextInt(3);
            var process = new ChargingProcess(60, ChargingCurve.TAPERING, supplyKw, peakKw, auxKw);
            double start = random.nextDouble(55);

            double kwh = start;
            for (int tenth = 0; tenth < 9000; tenth++) {
                kwh += Math.min(supplyKw - auxKw, peakKw * Math.min(1, (1 - kwh / 60) / 0.3)) / 36_000;
            }

            assertThat(process.kwhAfter(start, 900)).isCloseTo(kwh, within(2e-3));
            assertThat(process.secondsBetween(start, process.kwhAfter(start, 900)))
                    .isCloseTo(900, within(1e-6));
        }
    }
}
