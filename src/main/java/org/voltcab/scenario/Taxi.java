package org.voltcab.scenario;

/**
 * A taxi as it starts its service.
 *
 * @param index its place in the fleet, from 0
 * @param serviceEndSeconds from this time on it takes no orders, and only finishes the stops that it has
 */
public record Taxi(
        int index,
        String id,
        VehicleType type,
        int seats,
        int startLink,
        double initialKwh,
        int serviceBeginSeconds,
        int serviceEndSeconds) {}
