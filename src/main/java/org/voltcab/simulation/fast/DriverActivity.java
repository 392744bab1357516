package org.voltcab.simulation.fast;

import static org.voltcab.io.matsim.EventTemplate.Blank.TAXI;

import org.voltcab.io.matsim.EventTemplate;
import org.voltcab.simulation.SimulatedTaxi;

/** The events with which a driver begins and ends an activity. */
record DriverActivity(EventTemplate start, EventTemplate end) {
    static final DriverActivity STAY = named("TaxiStay");
    static final DriverActivity PICKUP = named("TaxiPickup");
    static final DriverActivity DROPOFF = named("TaxiDropoff");
    static final DriverActivity CHARGING = named("Charging");
    static final DriverActivity STRANDED = named("Stranded");
    static final DriverActivity OFF_SHIFT = named(SimulatedTaxi.OFF_SHIFT);
    static final DriverActivity OFF_DUTY = named("AfterVrpSchedule");

    private static DriverActivity named(String type) {
        return new DriverActivity(event("actstart", type), event("actend", type));
    }

    private static EventTemplate event(String name, String type) {
        return TripEvents.onLink(name, TAXI).with("actType", type);
    }
}
