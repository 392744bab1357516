package org.voltcab.strategy.driver;

import org.voltcab.scenario.VehicleType;

/** The car and the hours for which a policy is made. */
public record Shift(VehicleType type, int startSeconds, int minutes) {
    public int endSeconds() {
        return startSeconds + 60 * minutes;
    }
}
