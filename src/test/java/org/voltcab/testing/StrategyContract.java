package org.voltcab.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests that every built-in strategy passes. Extend it to run them on your own. */
public abstract class StrategyContract {
    /** The number of seeded towns in each test; {@code -Dvoltcab.towns} changes it. */
    public static final int TOWNS = Integer.getInteger("voltcab.towns", 20);

    /** The name of a strategy that {@link java.util.ServiceLoader} finds. */
    protected abstract String strategy();

    @Test
    void keepsItsFleetGoing() {
        new StrategyChecks(strategy()).keepsItsFleetGoing(TestEngine.FAST);
    }

    @Test
    void lawsHoldAndRunsRepeatWithOrWithoutEvents(@TempDir Path scratch) throws IOException {
        for (long seed = 0; seed < TOWNS; seed++) {
            new StrategyChecks(strategy()).keepsTheLawsAndRepeats(seed, scratch);
        }
    }

    @Test
    void noTaxiIsStrandedInAFairTown() {
        for (long seed = 0; seed < TOWNS; seed++) {
            new StrategyChecks(strategy()).strandsNoTaxi(seed);
        }
    }

    @Test
    void laterRequestsChangeNothingBeforeThem() {
        for (long seed = 0; seed < Math.max(1, TOWNS / 4); seed++) {
            new StrategyChecks(strategy()).ignoresTheFuture(seed);
        }
    }
}
