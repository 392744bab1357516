package org.voltcab.solver;

import java.util.Arrays;
import org.voltcab.collections.IntList;

/**
 * Runs the network simplex on a growing part of the arcs. A source, which is a node that no arc enters, starts on its
 * cheapest arc, and is given another only when that would lower the cost. Most of a taxi's choices never take part.
 */
final class RestrictedSimplex {
    private static final int NONE = -1;

    private final NetworkSimplex simplex = new NetworkSimplex();
    private final IntList waiting = new IntList();
    private final IntList admitted = new IntList();
    /** Where each run of arcs with the same source begins. */
    private final IntList runs = new IntList();

    private final FlowArcs arcs;
    private long[] supply = {};
    private boolean[] entered = {};
    private int[] cheapest = {};

    RestrictedSimplex(FlowArcs arcs) {
        this.arcs = arcs;
    }

    /** Sets the arcs' flows and the nodes' potentials; false if there is no flow. */
    boolean solve(int nodes, long[] supply, boolean[] entered, long largestCost, long[] potential) {
        this.supply = supply;
        this.entered = entered;
        admitted.clear();
        // Until the end, a flow of 1 marks an admitted arc.
        Arrays.fill(arcs.flow, 0, arcs.count, 0);
        simplex.reset(nodes, supply, (largestCost + 1) * (nodes + 1));
        start(nodes);
        do {
            admitWaiting();
            simplex.optimise();
            findPromising();
        } while (!waiting.isEmpty());
        long[] flows = simplex.flows();
        for (int i = 0; i < admitted.size(); i++) {
            arcs.flow[admitted.get(i)] = (int) flows[nodes + i];
        }
        for (int node = 0; node < nodes; node++) {
            potential[node] = simplex.potential(node);
        }
        return Arrays.stream(flows, 0, nodes).allMatch(artificial -> artificial == 0);
    }

    private void start(int nodes) {
        if (cheapest.length < nodes) {
            cheapest = new int[supply.length];
        }
        Arrays.fill(cheapest, 0, nodes, NONE);
        waiting.clear();
        runs.clear();
        for (int arc = 0; arc < arcs.count; arc++) {
            int from = arcs.tail[arc];
            if (!entered[from] && (arc == 0 || arcs.tail[arc - 1] != from)) {
                runs.add(arc);
            }
            if (entered[from]) {
                if (arcs.capacity[arc] > 0) {
                    waiting.add(arc);
                }
            } else if (cheapest[from] == NONE || arcs.cost[arc] < arcs.cost[cheapest[from]]) {
                cheapest[from] = arc;
            }
        }
        for (int node = 0; node < nodes; node++) {
            if (cheapest[node] != NONE && cannotBind(cheapest[node])) {
                simplex.sendSupplyOver(admit(cheapest[node]));
            }
        }
        simplex.start();
    }

    /** Picks the arc with the most negative reduced cost from each run. */
    private void findPromising() {
        waiting.clear();
        for (int run = 0; run < runs.size(); run++) {
            int arc = runs.get(run);
            int from = arcs.tail[arc];
            int best = NONE;
            long least = -simplex.potential(from);
            for (; arc < arcs.count && arcs.tail[arc] == from; arc++) {
                long net = arcs.cost[arc] - simplex.potential(arcs.head[arc]);
                if (net < least && arcs.flow[arc] == 0 && arcs.capacity[arc] > 0) {
                    least = net;
                    best = arc;
                }
            }
            if (best != NONE) {
                waiting.add(best);
            }
        }
    }

    /** Interleaves the arcs, so that each block of the pivot search samples the whole network. */
    private void admitWaiting() {
        int stride = (int) Math.sqrt(waiting.size());
        for (int first = 0; first < stride; first++) {
            for (int i = first; i < waiting.size(); i += stride) {
                admit(waiting.get(i));
            }
        }
    }

    private int admit(int arc) {
        admitted.add(arc);
        arcs.flow[arc] = 1;
        long limit = cannotBind(arc) ? NetworkSimplex.UNLIMITED : arcs.capacity[arc];
        return simplex.addArc(arcs.tail[arc], arcs.head[arc], limit, arcs.cost[arc]);
    }

    /** Whether the arc can take all that ever leaves its tail. Dropping such a limit saves degenerate pivots. */
    private boolean cannotBind(int arc) {
        int from = arcs.tail[arc];
        return !entered[from] && supply[from] > 0 && supply[from] <= arcs.capacity[arc];
    }
}
