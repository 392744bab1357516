package org.voltcab.simulation.fast;

import static org.voltcab.io.matsim.EventTemplate.Blank.LINK;
import static org.voltcab.io.matsim.EventTemplate.Blank.PERSON;
import static org.voltcab.io.matsim.EventTemplate.Blank.REQUEST;
import static org.voltcab.io.matsim.EventTemplate.Blank.TAXI;

import org.voltcab.io.matsim.EventTemplate;
import org.voltcab.io.matsim.EventTemplate.Blank;

/** The groups of events with which drivers and the riders of one mode begin and end their trips, in MATSim's order. */
final class TripEvents {
    private static final String NETWORK_MODE = "car";

    final EventTemplate[] driverDeparture = {
        leg("departure", TAXI, NETWORK_MODE), seat("PersonEntersVehicle", TAXI), traffic("vehicle enters traffic")
    };
    final EventTemplate[] driverArrival = {
        traffic("vehicle leaves traffic"), seat("PersonLeavesVehicle", TAXI), leg("arrival", TAXI, NETWORK_MODE)
    };
    final EventTemplate[] riderDeparture;
    final EventTemplate[] pickup;
    final EventTemplate[] dropoff;

    TripEvents(String mode) {
        riderDeparture = new EventTemplate[] {
            interaction("actend", mode), leg("departure", PERSON, mode).with("computationalRoutingMode", mode)
        };
        pickup = new EventTemplate[] {seat("PersonEntersVehicle", PERSON), passenger("passenger picked up", mode)};
        dropoff = new EventTemplate[] {
            passenger("passenger dropped off", mode),
            seat("PersonLeavesVehicle", PERSON),
            leg("arrival", PERSON, mode),
            interaction("actstart", mode)
        };
    }

    static EventTemplate onLink(String type, Blank person) {
        return EventTemplate.of(type).with("person", person).with("link", LINK);
    }

    private static EventTemplate leg(String type, Blank person, String mode) {
        return onLink(type, person).with("legMode", mode);
    }

    private static EventTemplate interaction(String type, String mode) {
        return onLink(type, PERSON).with("actType", mode + " interaction");
    }

    private static EventTemplate seat(String type, Blank person) {
        return EventTemplate.of(type).with("person", person).with("vehicle", TAXI);
    }

    private static EventTemplate traffic(String type) {
        return onLink(type, TAXI)
                .with("vehicle", TAXI)
                .with("networkMode", NETWORK_MODE)
                .with("relativePosition", "1.0");
    }

    private static EventTemplate passenger(String type, String mode) {
        return EventTemplate.of(type)
                .with("person", PERSON)
                .with("mode", mode)
                .with("request", mode + "_", REQUEST)
                .with("vehicle", TAXI);
    }
}
