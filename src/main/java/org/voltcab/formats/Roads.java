package org.voltcab.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.voltcab.routing.Components;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;

/** The taxis' network and its link times: the first stage of loading. Threads and runs may share it. */
public final class Roads {
    private final Service.RoadSource source;
    private final Network network;
    private final LinkTimes linkTimes;
    private final Map<String, double[]> closedLinks;
    private final MapUnits units;
    private final int[] connectedLinks;
    private final boolean[] connected;
    private @Nullable LinkIndex index;

    private Roads(Service.RoadSource source, Network network, LinkTimes linkTimes, Map<String, double[]> closedLinks) {
        this.source = source;
        this.network = network;
        this.linkTimes = linkTimes;
        this.closedLinks = closedLinks;
        units = MapUnits.of(network);
        boolean[] largest = Components.of(network).largestLinks();
        connected = largest;
        connectedLinks =
                IntStream.range(0, largest.length).filter(link -> largest[link]).toArray();
    }

    /** Roads that a program holds, in place of the config's network file. */
    public static Roads of(Config config, Network network, LinkTimes linkTimes) {
        Roads roads = new Roads(Service.of(config, new Faults()).roads, network, linkTimes, Map.of());
        if (roads.connectedLinks.length == 0) {
            throw new InputException("The network has no link on which taxis can leave and come back. Check the links'"
                    + " modes and dvrp.networkModes; a two-way street needs two links.");
        }
        return roads;
    }

    /** The car links of a network file at their free speeds, without a config. */
    public static Roads read(Path network, Consumer<String> notes) {
        Faults faults = new Faults();
        Roads roads = read(new Service.RoadSource(network, null, 1, List.of("car"), "", ""), faults, notes);
        faults.throwIfAny();
        return Objects.requireNonNull(roads);
    }

    /** Null if there is no network against which the other files could be checked. */
    static @Nullable Roads read(Service.RoadSource source, Faults faults, Consumer<String> notes) {
        Path file = source.network();
        NetworkReader reader = new NetworkReader(source);
        if (file == null || !XmlInput.read(file, List.of("network"), faults, reader::read)) {
            return null;
        }
        Network network = reader.network();
        if (network.linkCount() == 0) {
            String modes = source.ownMode().isEmpty() ? String.join(" or ", source.anyOfModes()) : source.ownMode();
            faults.add(file + ": no link allows the mode " + Faults.quote(modes)
                    + ". Add it to the links' modes, or set dvrp.networkModes.");
            return null;
        }
        ChangeEventsReader changes = new ChangeEventsReader(network, reader.closedLinks.keySet(), notes);
        if (source.changes() != null) {
            XmlInput.read(source.changes(), List.of("networkChangeEvents"), faults, changes::read);
        }
        Roads roads = new Roads(source, network, changes.linkTimes(source.days()), reader.closedLinks);
        FeetCheck.find(network, roads.units).ifPresent(fault -> faults.add(file + ": " + fault));
        if (roads.connectedLinks.length == 0) {
            faults.add(file + ": no link can be reached again once it is left. A two-way street needs two links.");
            return null;
        }
        return roads;
    }

    public Network network() {
        return network;
    }

    public LinkTimes linkTimes() {
        return linkTimes;
    }

    /** The links of the largest part in which every link can be reached from every other, in rising order. */
    public int[] connectedLinks() {
        return connectedLinks.clone();
    }

    /** The index of the connected links, which is built on first use. */
    public synchronized LinkIndex index() {
        if (index == null) {
            index = new LinkIndex(network, connectedLinks);
        }
        return index;
    }

    /** Whether this config would load the same roads, so that these can serve for it. */
    public boolean isFor(Config config) {
        return source.equals(Service.of(config, new Faults()).roads);
    }

    MapUnits units() {
        return units;
    }

    /** The number of the link with this id, or -1 if it is unknown, closed to taxis or cut off. */
    int usableLink(String id) {
        int link = network.link(id);
        return link >= 0 && connected[link] ? link : -1;
    }

    /** The x and y of the end of any link in the file, or null. */
    double @Nullable [] endOf(String id) {
        int link = network.link(id);
        return link < 0 ? closedLinks.get(id) : new double[] {network.linkX(link), network.linkY(link)};
    }

    boolean isClosed(String id) {
        return closedLinks.containsKey(id);
    }

    /** The end of a message on a link that is not usable: its id, the reason and the remedy. */
    String whyUnusable(String id) {
        String link = "link " + Faults.quote(id);
        double[] end = endOf(id);
        if (end == null) {
            return link + ", which is not in the network. Check that the file was made for " + source.network() + ".";
        }
        LinkIndex.Match nearest = index().nearestEnd(end[0], end[1]);
        return link
                + (isClosed(id)
                        ? ", which does not allow the taxis' network mode."
                        : ", which is cut off from the rest of the network.")
                + "\n  The nearest connected link is " + Faults.quote(network.linkId(nearest.link())) + " ("
                + Math.round(nearest.meters()) + " m).";
    }
}
