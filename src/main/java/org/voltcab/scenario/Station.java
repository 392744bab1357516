package org.voltcab.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The chargers on one link.
 *
 * @param index its place among all stations, from 0
 */
public record Station(int index, int link, List<Charger> chargers) {
    public Station {
        chargers = List.copyOf(chargers);
    }

    /** Groups chargers by link, in the order of each link's first charger. */
    public static List<Station> of(List<Charger> chargers) {
        Map<Integer, List<Charger>> byLink = new LinkedHashMap<>();
        for (Charger charger : chargers) {
            byLink.computeIfAbsent(charger.link(), link -> new ArrayList<>()).add(charger);
        }
        List<Station> stations = new ArrayList<>();
        byLink.forEach((link, onLink) -> stations.add(new Station(stations.size(), link, onLink)));
        return List.copyOf(stations);
    }

    /** A station goes by the id of its first charger. */
    public String id() {
        return chargers.get(0).id();
    }

    public int plugs() {
        int plugs = 0;
        for (Charger charger : chargers) {
            plugs += charger.plugs();
        }
        return plugs;
    }

    /** Whether the type fits any of the chargers. */
    public boolean fits(VehicleType type) {
        for (Charger charger : chargers) {
            if (type.fits(charger)) {
                return true;
            }
        }
        return false;
    }
}
