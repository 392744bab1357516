package org.voltcab.scenario;

/**
 * Plugs of one power that share a first-in, first-out queue.
 *
 * @param index its place among all chargers, from 0
 */
public record Charger(int index, String id, int link, int plugs, double plugKw, String type) {
    /** The type of a charger that names none. */
    public static final String DEFAULT_TYPE = "default";
}
