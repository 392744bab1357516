package org.voltcab.routing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;

/** One thread's view of {@link Routes}. */
final class Router implements Travel {
    private final Routes routes;
    private final Layout layout;
    private final int[] startOfLink;
    private final int[] endOfLink;
    private @Nullable LabelSearch labelSearch;
    private @Nullable Snapshot current;
    private int firstSecond;
    private int lastSecond;
    private int[] walked = new int[256];

    Router(Routes routes, Layout layout) {
        this.routes = routes;
        this.layout = layout;
        startOfLink = layout.startOfLink;
        endOfLink = layout.endOfLink;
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
        return seconds(snapshotAt(departSeconds), fromLink, toLink);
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
        return new CellSearch(this, layout, capacity);
    }

    Snapshot snapshotAt(int seconds) {
        Snapshot snapshot = current;
        return snapshot != null && seconds >= firstSecond && seconds <= lastSecond ? snapshot : moveTo(seconds);
    }

    private Snapshot moveTo(int seconds) {
        int period = routes.periods.at(seconds);
        Snapshot snapshot = routes.snapshot(period);
        current = snapshot;
        firstSecond = routes.periods.firstSecond(period);
        lastSecond = routes.periods.lastSecond(period);
        return snapshot;
    }

    int seconds(Snapshot snapshot, int fromLink, int toLink) {
        if (fromLink == toLink) {
            return 0;
        }
        int target = startOfLink[toLink];
        int between = between(snapshot, row(snapshot, target), endOfLink[fromLink], target);
        return Math.min(UNREACHABLE, between + snapshot.linkSeconds[toLink]);
    }

    static long @Nullable [] row(Snapshot snapshot, int target) {
        long[][] table = snapshot.table();
        return table == null ? null : table[target];
    }

    private int between(Snapshot snapshot, long @Nullable [] row, int node, int target) {
        int seconds = row == null ? Rows.FAR : Rows.get(row, node);
        return seconds < Rows.FAR ? seconds : labelSearch().seconds(snapshot, node, target);
    }

    private LabelSearch labelSearch() {
        if (labelSearch == null) {
            labelSearch = new LabelSearch(layout.nodes);
        }
        return labelSearch;
    }

    /** Writes the path to {@link #walked} and returns its length. */
    private int walk(int fromLink, int toLink, int departSeconds) {
        if (fromLink == toLink) {
            return 0;
        }
        Snapshot snapshot = snapshotAt(departSeconds);
        int target = startOfLink[toLink];
        long[] row = row(snapshot, target);
        int node = endOfLink[fromLink];
        int left = between(snapshot, row, node, target);
        if (left + snapshot.linkSeconds[toLink] >= UNREACHABLE) {
            throw new IllegalArgumentException("There is no route from link \""
                    + network().linkId(fromLink) + "\" to link \"" + network().linkId(toLink) + "\".");
        }
        int length = 0;
        int previous = -1;
        while (node != target) {
            int arc = row != null && left < Rows.FAR
                    ? arcByRow(snapshot, row, node, left)
                    : arcByLabels(snapshot, previous, node, target, left);
            walked[length++] = layout.linkOfArc[arc];
            if (length == walked.length) {
                walked = Arrays.copyOf(walked, 2 * length);
            }
            left -= snapshot.arcSeconds[arc];
            previous = node;
            node = layout.endOfArc[arc];
        }
        walked[length] = toLink;
        return length + 1;
    }

    /** The node's first arc that lies on a route of {@code left} seconds. */
    private int arcByRow(Snapshot snapshot, long[] row, int node, int left) {
        int arc = layout.firstArc[node];
        while (Rows.get(row, layout.endOfArc[arc]) + snapshot.arcSeconds[arc] != left) {
            arc++;
        }
        return arc;
    }

    /** The same by labels, which are dearer: it skips the way back, and takes the last arc left without asking. */
    private int arcByLabels(Snapshot snapshot, int previous, int node, int target, int left) {
        int last = layout.firstArc[node + 1] - 1;
        while (layout.endOfArc[last] == previous) {
            last--;
        }
        for (int arc = layout.firstArc[node]; arc < last; arc++) {
            int next = layout.endOfArc[arc];
            if (next != previous && labelSearch().seconds(snapshot, next, target) + snapshot.arcSeconds[arc] == left) {
                return arc;
            }
        }
        return last;
    }
}
