package org.voltcab.energy;

/**
 * How much power a battery accepts as it fills.
 *
 * @param taperSoc the state of charge from which the power falls in a straight line, to zero at 100%; 1 for none
 * @param fullSoc the state of charge at which the taxi unplugs, whatever it was ordered
 */
public record ChargingCurve(double taperSoc, double fullSoc) {
    /** Full power up to a full battery. */
    public static final ChargingCurve CONSTANT = new ChargingCurve(1, 1);

    /** Full power up to 70%, and unplugged at 99%, as the taper never reaches 100%. */
    public static final ChargingCurve TAPERING = new ChargingCurve(0.7, 0.99);

    public ChargingCurve {
        if (!(taperSoc > 0 && taperSoc <= 1 && fullSoc > 0 && (fullSoc < 1 || (fullSoc == 1 && taperSoc == 1)))) {
            throw new IllegalArgumentException(
                    "A curve tapers from a share in (0, 1] and then ends below 1, not " + taperSoc + " and " + fullSoc);
        }
    }
}
