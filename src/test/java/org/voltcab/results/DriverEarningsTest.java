package org.voltcab.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class DriverEarningsTest {
    @Test
    void aDriverEarnsWholeFaresLessCostsAndAnIdleOneWidensTheSpread() {
        Story story = Town.line("A", "B", "C")
                .taxi("busy", "A", 1)
                .taxi("idle", "C", 1)
                .request("ann", 0, "A", "B")
                .run("nearest");

        // The least fare of 7, less 1.001 km at 0.2 and at 0.1 kWh of 0.40; the other driver earns nothing.
        double busy = 7 - 1.001 * (0.2 + 0.1 * 0.4);
        assertThat(story.figure("driver_earnings_mean")).isCloseTo(busy / 2, within(0.005));
        assertThat(story.figure("driver_earnings_sd")).isCloseTo(busy / 2, within(0.005));
    }
}
