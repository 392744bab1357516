package org.voltcab.routing;

import static org.voltcab.routing.Travel.UNREACHABLE;

import java.util.Arrays;

/**
 * One thread's queries on hub labels. The label of one end is spread over an array by hub and left there, so that
 * further queries with that end cost one pass over the other end's label. Recent answers are kept, since a dispatcher
 * asks about the same taxis and requests in round after round.
 */
final class HubLabelQuery {
    private static final int SLOT_BITS = 14;

    /** For each slot the two nodes, and then the index's serial number with the seconds. */
    private final long[] recent = new long[2 << SLOT_BITS];

    private final HubLabels.Scratch scratch;
    private final Spread origin;
    private final Spread destination;
    private int lastOrigin = -1;

    HubLabelQuery(int nodes) {
        scratch = new HubLabels.Scratch(nodes);
        origin = new Spread(nodes);
        destination = new Spread(nodes);
    }

    /** The seconds between two nodes, or {@link Travel#UNREACHABLE}. */
    int seconds(RoutingIndex index, int from, int to) {
        long nodes = (long) from << 32 | to;
        int at = 2 * (int) ((nodes * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
        if (recent[at] != nodes || recent[at + 1] >>> 32 != index.serial) {
            recent[at] = nodes;
            recent[at + 1] = (long) index.serial << 32 | secondsOnce(index, from, to);
        }
        return (int) recent[at + 1];
    }

    /** The same for a pair that is unlikely to be asked about again. */
    int secondsOnce(RoutingIndex index, int from, int to) {
        int[] outward = index.label(from, HubLabels.OUTWARD, scratch);
        int[] inward = index.label(to, HubLabels.INWARD, scratch);
        boolean sameOrigin = from == lastOrigin;
        lastOrigin = from;
        return sameOrigin && !destination.holds(inward)
                ? origin.meet(outward, inward)
                : destination.meet(inward, outward);
    }

    private static final class Spread {
        private final int[] secondsOfHub;
        private int[] label = {};

        Spread(int nodes) {
            secondsOfHub = new int[nodes];
            Arrays.fill(secondsOfHub, UNREACHABLE);
        }

        boolean holds(int[] other) {
            return label == other;
        }

        int meet(int[] own, int[] other) {
            if (!holds(own)) {
                spread(own);
            }
            int least = UNREACHABLE;
            for (int i = 0; i < other.length; i += 2) {
                least = Math.min(least, secondsOfHub[other[i]] + other[i + 1]);
            }
            return least;
        }

        private void spread(int[] own) {
            for (int i = 0; i < label.length; i += 2) {
                secondsOfHub[label[i]] = UNREACHABLE;
            }
            for (int i = 0; i < own.length; i += 2) {
                secondsOfHub[own[i]] = own[i + 1];
            }
            label = own;
        }
    }
}
