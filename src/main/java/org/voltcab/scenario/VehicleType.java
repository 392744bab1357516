package org.voltcab.scenario;

import java.util.List;
import org.voltcab.energy.ChargingCurve;
import org.voltcab.energy.ChargingProcess;
import org.voltcab.energy.Consumption;

/**
 * A model of car.
 *
 * @param maxChargeKw its own limit on charging power, infinite for none
 * @param auxKw the load of heating and electronics, drawn for as long as the taxi is in service
 */
public record VehicleType(
        String id,
        double batteryKwh,
        double maxChargeKw,
        List<String> chargerTypes,
        Consumption consumption,
        ChargingCurve curve,
        double auxKw,
        double costPerKm) {

    public VehicleType {
        chargerTypes = List.copyOf(chargerTypes);
    }

    public boolean fits(Charger charger) {
        return chargerTypes.contains(charger.type());
    }

    /** The most that charging can put in the battery. */
    public double fullKwh() {
        return curve.fullSoc() * batteryKwh;
    }

    /** The energy of the auxiliary load alone. */
    public double auxKwh(double seconds) {
        return auxKw * seconds / 3600;
    }

    /** The energy for one link, with the auxiliary load. */
    public double linkKwh(double meters, double seconds, int riders) {
        return consumption.driveKwh(meters, seconds, riders) + auxKwh(seconds);
    }

    /** How this type charges at that charger. */
    public ChargingProcess chargingAt(Charger charger) {
        double peakKw = Double.isInfinite(maxChargeKw) ? charger.plugKw() : maxChargeKw;
        return new ChargingProcess(batteryKwh, curve, Math.min(charger.plugKw(), maxChargeKw), peakKw, auxKw);
    }
}
