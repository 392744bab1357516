package org.voltcab.importer.osm;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of the tag {@code highway} that cars drive on, with what is assumed where other tags are missing. */
enum RoadClass {
    MOTORWAY(110, 2, 2000),
    MOTORWAY_LINK(60, 1, 1500),
    TRUNK(80, 1, 2000),
    TRUNK_LINK(50, 1, 1500),
    PRIMARY(50, 1, 1500),
    PRIMARY_LINK(40, 1, 1500),
    SECONDARY(50, 1, 1000),
    SECONDARY_LINK(40, 1, 1000),
    TERTIARY(40, 1, 600),
    TERTIARY_LINK(30, 1, 600),
    UNCLASSIFIED(40, 1, 600),
    RESIDENTIAL(30, 1, 600),
    ROAD(30, 1, 600),
    LIVING_STREET(10, 1, 300),
    SERVICE(15, 1, 300);

    private static final Map<String, RoadClass> BY_TAG = Arrays.stream(values())
            .collect(Collectors.toMap(each -> each.name().toLowerCase(Locale.ROOT), each -> each));

    final double kmPerHour;
    final int lanesEachWay;
    final int vehiclesPerLaneHour;

    RoadClass(double kmPerHour, int lanesEachWay, int vehiclesPerLaneHour) {
        this.kmPerHour = kmPerHour;
        this.lanesEachWay = lanesEachWay;
        this.vehiclesPerLaneHour = vehiclesPerLaneHour;
    }

    static @Nullable RoadClass of(String highway) {
        return BY_TAG.get(highway);
    }
}
