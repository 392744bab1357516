package org.voltcab.simulation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.results.WorkedShift;
import org.voltcab.scenario.ShiftBreak;

/** Where a taxi stands in the round of its shifts. */
final class TaxiDuty {
    enum DutyStage {
        BETWEEN_SHIFTS,
        WORKING,
        TO_BREAK,
        ON_BREAK,
        TO_END
    }

    final TaxiAgent taxi;
    DutyStage stage = DutyStage.BETWEEN_SHIFTS;

    @Nullable
    WorkedShift worked;
    /** The break that is yet to be taken, or under way. */
    @Nullable
    ShiftBreak pause;
    /** Whether the place of the break or of the end has been chosen. */
    boolean placed;

    int freeSeconds;

    TaxiDuty(TaxiAgent taxi) {
        this.taxi = taxi;
    }

    WorkedShift worked() {
        return Objects.requireNonNull(worked);
    }

    /** When it must be at its next place of rest. */
    int dueSeconds() {
        return pause == null ? worked().shift().endSeconds() : pause.latestStartSeconds();
    }
}
