package org.voltcab.scenario;

import java.util.List;

/**
 * All that an operator knows before the day begins: a scenario without its requests. Every link that a taxi, charger
 * or request names can be reached from every other such link.
 *
 * @param mode the MATSim mode of the taxis
 */
public record World(
        String mode,
        Network network,
        LinkTimes linkTimes,
        List<Taxi> taxis,
        List<Charger> chargers,
        Timing timing,
        Settings settings) {

    public World {
        taxis = List.copyOf(taxis);
        chargers = List.copyOf(chargers);
        for (int i = 0; i < taxis.size(); i++) {
            requireIndex("Taxi", taxis.get(i).index(), i);
        }
        for (int i = 0; i < chargers.size(); i++) {
            requireIndex("Charger", chargers.get(i).index(), i);
        }
    }

    private static void requireIndex(String kind, int index, int place) {
        if (index != place) {
            throw new IllegalArgumentException(kind + " number " + place + " of the list has the index " + index);
        }
    }

    /** The chargers grouped by link; worked out on each call. */
    public List<Station> stations() {
        return Station.of(chargers);
    }

    /** Fares, costs and the tariff; read from the settings on each call. */
    public Prices prices() {
        return Prices.of(settings);
    }

    public World withTaxis(List<Taxi> others) {
        return new World(mode, network, linkTimes, others, chargers, timing, settings);
    }

    public World withChargers(List<Charger> others) {
        return new World(mode, network, linkTimes, taxis, others, timing, settings);
    }

    /** This world under other settings. Those that shape the taxis and chargers are in them already, and stay. */
    public World withSettings(Settings others) {
        return new World(mode, network, linkTimes, taxis, chargers, timing, others);
    }
}
