package org.voltcab.energy;

/**
 * One battery on one plug, in closed form. The supply feeds the auxiliary load first; the battery takes the rest, as
 * far as its curve allows.
 *
 * @param supplyKw the most that the taxi may draw: the least of the plug's power, its own limit and any cap
 * @param peakKw the power at which the curve's taper begins
 */
public record ChargingProcess(double batteryKwh, ChargingCurve curve, double supplyKw, double peakKw, double auxKw) {

    /** The same battery and plug under a further limit on power. */
    public ChargingProcess limitedTo(double kw) {
        return new ChargingProcess(batteryKwh, curve, Math.min(supplyKw, kw), peakKw, auxKw);
    }

    /** The power drawn from the plug at this charge. */
    public double drawKw(double chargeKwh) {
        return chargeKwh <= kneeKwh() ? supplyKw : auxKw + taperPerHour() * (batteryKwh - chargeKwh);
    }

    /** The charge after so many seconds on the plug. */
    public double kwhAfter(double chargeKwh, double seconds) {
        double linear = chargeKwh + netKw() * seconds / 3600;
        double knee = kneeKwh();
        if (linear <= knee) {
            return Math.max(0, linear);
        }
        if (curve.taperSoc() == 1) {
            return batteryKwh;
        }
        double from = Math.max(chargeKwh, knee);
        double hours = seconds / 3600 - (from - chargeKwh) / netKw();
        return batteryKwh - (batteryKwh - from) * StrictMath.exp(-taperPerHour() * hours);
    }

    /** The seconds from one charge to another; infinite if the supply never gets there. */
    public double secondsBetween(double fromKwh, double toKwh) {
        if (toKwh <= fromKwh) {
            return 0;
        }
        if (netKw() <= 0 || toKwh > batteryKwh) {
            return Double.POSITIVE_INFINITY;
        }
        double bend = Math.max(fromKwh, Math.min(toKwh, kneeKwh()));
        double hours = (bend - fromKwh) / netKw();
        if (toKwh > bend) {
            hours += StrictMath.log((batteryKwh - bend) / (batteryKwh - toKwh)) / taperPerHour();
        }
        return 3600 * hours;
    }

    private double netKw() {
        return supplyKw - auxKw;
    }

    private double taperPerHour() {
        return peakKw / ((1 - curve.taperSoc()) * batteryKwh);
    }

    /** The charge above which the curve, not the supply, sets the power. */
    private double kneeKwh() {
        return curve.taperSoc() == 1 || netKw() <= 0 ? batteryKwh : batteryKwh - netKw() / taperPerHour();
    }
}
