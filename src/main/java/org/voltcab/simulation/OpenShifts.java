package org.voltcab.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.TaxiState;
import org.voltcab.scenario.ShiftSettings;
import org.voltcab.scenario.WorkShift;
import org.voltcab.scenario.World;
import org.voltcab.simulation.TaxiDuty.DutyStage;

/** The shifts that have not begun, and the choice of a taxi for each. */
final class OpenShifts {
    private final FleetOperator operator;
    private final DepotPlaces places;
    private final DepotCharging charging;
    private final List<TaxiDuty> duties;
    private final Queue<WorkShift> coming;
    private final List<WorkShift> unmanned = new ArrayList<>();
    private final int changeoverSeconds;
    private final int mostDelaySeconds;

    OpenShifts(FleetOperator operator, DepotPlaces places, DepotCharging charging, List<TaxiDuty> duties) {
        this.operator = operator;
        this.places = places;
        this.charging = charging;
        this.duties = duties;
        World world = operator.world();
        // A shift that has less choice goes first.
        coming = world.roster().shifts().stream()
                .filter(shift -> shift.endSeconds() > operator.now())
                .sorted(Comparator.comparingInt(WorkShift::startSeconds)
                        .thenComparing(shift -> shift.taxiId().isEmpty())
                        .thenComparing(shift -> shift.depotId().isEmpty()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        changeoverSeconds = world.settings().get(ShiftSettings.CHANGEOVER);
        mostDelaySeconds = world.settings().get(ShiftSettings.MOST_DELAY);
    }

    int nextStartSeconds() {
        return coming.isEmpty() ? Integer.MAX_VALUE : coming.element().startSeconds();
    }

    /** Begins each shift that is due and finds a taxi, and gives up those that can no longer find one. */
    void allocate(BiConsumer<WorkShift, TaxiDuty> begin) {
        while (nextStartSeconds() <= operator.now()) {
            unmanned.add(coming.remove());
        }
        unmanned.removeIf(shift -> {
            TaxiDuty duty = operator.now() < shift.endSeconds() ? bestFor(shift) : null;
            if (duty != null) {
                begin.accept(shift, duty);
            }
            return duty != null || isHopeless(shift);
        });
    }

    private @Nullable TaxiDuty bestFor(WorkShift shift) {
        TaxiDuty best = null;
        for (TaxiDuty duty : duties) {
            if (isReadyFor(duty, shift) && (best == null || rank(duty, shift) > rank(best, shift))) {
                best = duty;
            }
        }
        return best;
    }

    private boolean isReadyFor(TaxiDuty duty, WorkShift shift) {
        TaxiAgent taxi = duty.taxi;
        String depot = places.idOf(taxi.index());
        return duty.stage == DutyStage.BETWEEN_SHIFTS
                && duty.freeSeconds <= operator.now()
                && shift.suits(taxi.spec())
                && taxi.activity() != TaxiState.STRANDED
                && (shift.depotId().isEmpty()
                        || depot.isEmpty()
                        || depot.equals(shift.depotId())
                        || !shift.taxiId().isEmpty())
                && charging.letsStart(duty);
    }

    /** The fullest taxi at the shift's own depot, and of those one that no coming shift has asked for. */
    private double rank(TaxiDuty duty, WorkShift shift) {
        String id = duty.taxi.spec().id();
        boolean wanted = coming.stream()
                .takeWhile(later -> later.startSeconds() < shift.endSeconds() + changeoverSeconds)
                .anyMatch(later -> later.taxiId().equals(id));
        return duty.taxi.soc() + (places.idOf(duty.taxi.index()).equals(shift.depotId()) ? 2 : 0) + (wanted ? 0 : 4);
    }

    /** As in MATSim, a shift waits for a taxi that was planned to be free for it, and is late. */
    private boolean isHopeless(WorkShift shift) {
        int now = operator.now();
        if (now >= shift.endSeconds()) {
            return true;
        }
        return now >= shift.startSeconds() + mostDelaySeconds
                && duties.stream()
                        .noneMatch(duty -> duty.worked != null
                                && shift.suits(duty.taxi.spec())
                                && duty.worked.shift().endSeconds() + changeoverSeconds <= shift.startSeconds()
                                && (duty.stage != DutyStage.BETWEEN_SHIFTS || duty.freeSeconds > now));
    }
}
