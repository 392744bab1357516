package org.voltcab.results;

import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Taxi;

/**
 * A taxi's time at a charger. It is a charging session if the taxi got a plug.
 *
 * @param plugSeconds when it got a plug, or {@link Ride#NOT_YET} if it left the queue without one
 * @param startKwh its charge on getting the plug, or on leaving without one
 * @param drawnKwh the energy from the plug, which also feeds the auxiliary load
 */
public record Visit(
        Taxi taxi,
        Charger charger,
        int arrivalSeconds,
        int plugSeconds,
        int leaveSeconds,
        double startKwh,
        double endKwh,
        double drawnKwh,
        double cost) {

    public boolean isSession() {
        return plugSeconds != Ride.NOT_YET;
    }

    public int queueSeconds() {
        return (isSession() ? plugSeconds : leaveSeconds) - arrivalSeconds;
    }

    public int pluggedSeconds() {
        return isSession() ? leaveSeconds - plugSeconds : 0;
    }
}
