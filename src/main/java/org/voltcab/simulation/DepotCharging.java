package org.voltcab.simulation;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Depot;
import org.voltcab.scenario.Settings;
import org.voltcab.scenario.ShiftSettings;
import org.voltcab.simulation.TaxiDuty.DutyStage;

/** Plugs taxis in at their depot, in breaks and between shifts. */
final class DepotCharging {
    private final FleetOperator operator;
    private final DepotPlaces places;
    private final double chargeAtDepotBelow;
    private final double chargeInBreakBelow;
    private final double leastSoc;
    private final String breakChargerType;
    private final String restChargerType;

    DepotCharging(FleetOperator operator, DepotPlaces places) {
        this.operator = operator;
        this.places = places;
        Settings settings = operator.world().settings();
        chargeAtDepotBelow = settings.get(ShiftSettings.CHARGE_AT_DEPOT_BELOW);
        chargeInBreakBelow = settings.get(ShiftSettings.CHARGE_IN_BREAK_BELOW);
        leastSoc = settings.get(ShiftSettings.LEAST_SOC);
        breakChargerType = settings.get(ShiftSettings.BREAK_CHARGER_TYPE);
        restChargerType = settings.get(ShiftSettings.REST_CHARGER_TYPE);
    }

    /** Whether the taxi has the charge for a shift, or cannot get any where it is. */
    boolean letsStart(TaxiDuty duty) {
        return duty.taxi.soc() >= leastSoc || chargerFor(duty) == null;
    }

    void betweenShifts(TaxiDuty duty) {
        charge(duty, Math.max(chargeAtDepotBelow, leastSoc), Clock.NEVER);
    }

    /** The session ends with the break, unless the taxi is too low to go on. */
    void inBreak(TaxiDuty duty, int breakSeconds) {
        boolean low = operator.range().mustCharge(duty.taxi, breakSeconds);
        charge(duty, chargeInBreakBelow, low ? Clock.NEVER : operator.now() + breakSeconds);
    }

    private void charge(TaxiDuty duty, double belowSoc, int untilSeconds) {
        TaxiAgent taxi = duty.taxi;
        boolean wants = taxi.isInService()
                && taxi.charger() == null
                && taxi.soc() < belowSoc
                && taxi.chargeKwh() < taxi.spec().type().fullKwh();
        ChargerState charger = wants ? chargerFor(duty) : null;
        if (charger != null) {
            taxi.charge(charger, 1, untilSeconds);
        }
    }

    private @Nullable ChargerState chargerFor(TaxiDuty duty) {
        TaxiAgent taxi = duty.taxi;
        Depot depot = places.of(taxi.index());
        if (depot == null || depot.chargerIds().isEmpty()) {
            return null;
        }
        String type = duty.stage == DutyStage.ON_BREAK ? breakChargerType : restChargerType;
        return operator.world().chargers().stream()
                .filter(charger -> charger.link() == depot.link()
                        && depot.chargerIds().contains(charger.id())
                        && taxi.spec().type().fits(charger))
                .map(operator::charger)
                .min(Comparator.comparing(
                                (ChargerState charger) -> !charger.spec().type().equals(type))
                        .thenComparingInt(charger -> charger.expectedWaitSeconds(operator.now())))
                .orElse(null);
    }
}
