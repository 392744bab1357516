package org.voltcab.routing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;

/** One thread's view of {@link Routes}. */
final class Router implements Travel {
    private final Routes routes;
    private final RoutingGraph graph;
    private final int[] startOfLink;
    private final int[] endOfLink;
    private @Nullable HubLabelQuery labelQuery;
    private @Nullable RoutingIndex current;
    private int firstSecond;
    private int lastSecond;
    private int[] walked = new int[256];

    Router(Routes routes, RoutingGraph graph) {
        this.routes = routes;
        this.graph = graph;
        startOfLink = graph.startOfLink;
        endOfLink = graph.endOfLink;
    }

    @Override
    public Network network() {
        return routes.network;
    }

    @Override
    public LinkTimes linkTimes() {
        return routes.times;
    }

    @Override
    public int seconds(int fromLink, int toLink, int departSeconds) {
        return seconds(indexAt(departSeconds), fromLink, toLink);
    }

    @Override
    public int[] path(int fromLink, int toLink, int departSeconds) {
        int length = walk(fromLink, toLink, departSeconds);
        return Arrays.copyOf(walked, length);
    }

    @Override
    public double meters(int fromLink, int toLink, int departSeconds) {
        int length = walk(fromLink, toLink, departSeconds);
        double meters = 0;
        for (int i = 0; i < length; i++) {
            meters += routes.network.meters(walked[i]);
        }
        return meters;
    }

    @Override
    public Nearby newNearby(int capacity) {
        return new NearestItemSearch(this, graph, capacity);
    }

    RoutingIndex indexAt(int seconds) {
        RoutingIndex index = current;
        return index != null && seconds >= firstSecond && seconds <= lastSecond ? index : moveTo(seconds);
    }

    private RoutingIndex moveTo(int seconds) {
        int period = routes.periods.at(seconds);
        RoutingIndex index = routes.index(period);
        current = index;
        firstSecond = routes.periods.firstSecond(period);
        lastSecond = routes.periods.lastSecond(period);
        return index;
    }

    int seconds(RoutingIndex index, int fromLink, int toLink) {
        if (fromLink == toLink) {
            return 0;
        }
        int target = startOfLink[toLink];
        int between = between(index, row(index, target), endOfLink[fromLink], target);
        return Math.min(UNREACHABLE, between + index.linkSeconds[toLink]);
    }

    static long @Nullable [] row(RoutingIndex index, int target) {
        long[][] table = index.table();
        return table == null ? null : table[target];
    }

    private int between(RoutingIndex index, long @Nullable [] row, int node, int target) {
        int seconds = row == null ? TravelTimeRows.FAR : TravelTimeRows.get(row, node);
        return seconds < TravelTimeRows.FAR ? seconds : labelQuery().seconds(index, node, target);
    }

    private HubLabelQuery labelQuery() {
        if (labelQuery == null) {
            labelQuery = new HubLabelQuery(graph.nodes);
        }
        return labelQuery;
    }

    /** Writes the path to {@link #walked} and returns its length. */
    private int walk(int fromLink, int toLink, int departSeconds) {
        if (fromLink == toLink) {
            return 0;
        }
        RoutingIndex index = indexAt(departSeconds);
        int target = startOfLink[toLink];
        long[] row = row(index, target);
        int node = endOfLink[fromLink];
        int left = between(index, row, node, target);
        if (left + index.linkSeconds[toLink] >= UNREACHABLE) {
            throw new IllegalArgumentException("There is no route from link \""
                    + network().linkId(fromLink) + "\" to link \"" + network().linkId(toLink) + "\".");
        }
        int length = 0;
        int previous = -1;
        // Every link takes a second at least, so with no time left the node is the target or a step from that sink.
        while (left > 0) {
            int arc = row != null && left < TravelTimeRows.FAR
                    ? arcByRow(index, row, node, left)
                    : arcByLabels(index, previous, node, target, left);
            walked[length++] = graph.linkOfArc[arc];
            if (length == walked.length) {
                walked = Arrays.copyOf(walked, 2 * length);
            }
            left -= index.arcSeconds[arc];
            previous = node;
            node = graph.endOfArc[arc];
        }
        walked[length] = toLink;
        return length + 1;
    }

    /** The node's first arc that lies on a route of {@code left} seconds. */
    private int arcByRow(RoutingIndex index, long[] row, int node, int left) {
        int arc = graph.firstArc[node];
        while (TravelTimeRows.get(row, graph.endOfArc[arc]) + index.arcSeconds[arc] != left) {
            arc++;
        }
        return arc;
    }

    /** The same by labels, which are dearer: it skips the way back, and takes the last arc left without asking. */
    private int arcByLabels(RoutingIndex index, int previous, int node, int target, int left) {
        int last = graph.firstArc[node + 1] - 1;
        while (graph.endOfArc[last] == previous) {
            last--;
        }
        for (int arc = graph.firstArc[node]; arc < last; arc++) {
            int next = graph.endOfArc[arc];
            if (next != previous && labelQuery().secondsOnce(index, next, target) + index.arcSeconds[arc] == left) {
                return arc;
            }
        }
        return last;
    }
}
