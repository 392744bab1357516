package org.voltcab.matsim;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.matsim.api.core.v01.Id;
import org.matsim.api.core.v01.network.Link;
import org.matsim.contrib.ev.charging.ChargingPower;
import org.matsim.contrib.ev.discharging.AuxEnergyConsumption;
import org.matsim.contrib.ev.discharging.DriveEnergyConsumption;
import org.matsim.contrib.ev.fleet.ElectricVehicle;
import org.matsim.contrib.ev.infrastructure.ChargerSpecification;

/**
 * Voltcab's energy models, as the EV contrib sees them. The contrib asks about a link a second after the taxi has left
 * it, when riders may have changed, and about charging only every few seconds. So the taxi works out each amount when
 * it arises, and this hands it over when the contrib asks.
 */
final class TaxiBattery implements DriveEnergyConsumption, AuxEnergyConsumption, ChargingPower {
    static final double JOULES_PER_KWH = 3.6e6;

    private final ElectricVehicle vehicle;
    private final Queue<Driven> driven = new ArrayDeque<>();
    private @Nullable DoubleSupplier chargingKwh;
    private int chargeStepSeconds;

    private record Driven(Id<Link> link, double joules) {}

    TaxiBattery(ElectricVehicle vehicle) {
        this.vehicle = vehicle;
    }

    ElectricVehicle vehicle() {
        return vehicle;
    }

    boolean isBound() {
        return equals(vehicle.getDriveEnergyConsumption())
                && equals(vehicle.getAuxEnergyConsumption())
                && equals(vehicle.getChargingPower());
    }

    double joules() {
        return vehicle.getBattery().getCharge();
    }

    /** The taxi is through with a link, which took this much with the auxiliary load. */
    void drove(Id<Link> link, double kwh) {
        driven.add(new Driven(link, kwh * JOULES_PER_KWH));
    }

    /** Sets the charge of a taxi that stands, keeping what the contrib has yet to take for the last links. */
    void standAt(double kwh) {
        double joules = kwh * JOULES_PER_KWH;
        for (Driven link : driven) {
            joules += link.joules;
        }
        vehicle.getBattery().setCharge(Math.max(0, Math.min(vehicle.getBattery().getCapacity(), joules)));
    }

    /** From now on the contrib's charging steps follow this charge; null when the taxi unplugs. */
    void chargeAlong(@Nullable DoubleSupplier kwh, int stepSeconds) {
        chargingKwh = kwh;
        chargeStepSeconds = stepSeconds;
    }

    @Override
    public double calcEnergyConsumption(Link link, double travelTime, double linkEnterTime) {
        double joules = 0;
        for (Driven next = driven.poll(); next != null; next = next.link.equals(link.getId()) ? null : driven.poll()) {
            joules += next.joules;
        }
        // Rounding must not empty a battery that the taxi's own books leave a last joule.
        return Math.min(joules, joules());
    }

    /** The auxiliary load is part of each link's energy and of {@link #standAt}. */
    @Override
    public double calcEnergyConsumption(double beginTime, double duration, Id<Link> linkId) {
        return 0;
    }

    /** The mean power, in watts, of the charging step that ends now. */
    @Override
    public double calcChargingPower(ChargerSpecification charger) {
        return chargingKwh == null
                ? 0
                : Math.max(0, chargingKwh.getAsDouble() * JOULES_PER_KWH - joules()) / chargeStepSeconds;
    }
}
