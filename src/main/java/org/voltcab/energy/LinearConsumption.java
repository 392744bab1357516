package org.voltcab.energy;

record LinearConsumption(double kwhPerKm) implements Consumption {
    @Override
    public double driveKwh(double meters, double seconds, int riders) {
        return kwhPerKm * meters / 1000;
    }
}
