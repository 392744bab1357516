package org.voltcab.energy;

/** The energy that driving takes, without the auxiliary load. Called once for every link driven. */
public interface Consumption {
    /** Energy in kWh for one link, driven at an even speed. Never negative, and never less with more riders. */
    double driveKwh(double meters, double seconds, int riders);

    /** MATSim's default model (Ohde, Ślaski and Maciejewski 2016). */
    static Consumption matsim() {
        return OhdeConsumption.INSTANCE;
    }

    /** The same energy for every kilometre. */
    static Consumption linear(double kwhPerKm) {
        return new LinearConsumption(kwhPerKm);
    }
}
