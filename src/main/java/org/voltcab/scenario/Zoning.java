package org.voltcab.scenario;

import java.util.List;
import java.util.Objects;

/** The user's division of a network into named zones, numbered from 0. Every link lies in one. */
public final class Zoning {
    private final List<String> names;
    private final int[] zoneOfLink;

    public Zoning(List<String> names, int[] zoneOfLink) {
        this.names = List.copyOf(names);
        this.zoneOfLink = zoneOfLink.clone();
        for (int zone : zoneOfLink) {
            Objects.checkIndex(zone, names.size());
        }
    }

    /** The zones' names, by number. */
    public List<String> names() {
        return names;
    }

    /** The number of the zone in which the link ends. */
    public int zoneOf(int link) {
        return zoneOfLink[link];
    }
}
