package org.voltcab.solver;

import java.util.Arrays;
import java.util.Objects;

/**
 * An exact, deterministic minimum-cost flow. Negative costs, parallel arcs and cycles are allowed. Nodes and arcs are
 * numbered from 0 in the order in which they were added. Not thread-safe.
 */
public final class MinCostFlow {
    private final NetworkSimplex simplex = new NetworkSimplex();

    private int nodes;
    private long[] supply = new long[16];
    private boolean[] entered = new boolean[16];
    private int[] cheapestOut = new int[16];

    private int arcs;
    private int[] tail = new int[16];
    private int[] head = new int[16];
    private int[] capacity = new int[16];
    private long[] cost = new long[16];
    private int[] slot = new int[16];
    private long largestCost;
    private boolean solved;

    /** Adds a node that supplies this many units, or takes them if negative. */
    public int addNode(int supply) {
        if (nodes == entered.length) {
            this.supply = Arrays.copyOf(this.supply, 2 * nodes);
            entered = Arrays.copyOf(entered, 2 * nodes);
            cheapestOut = Arrays.copyOf(cheapestOut, 2 * nodes);
        }
        this.supply[nodes] = supply;
        entered[nodes] = false;
        cheapestOut[nodes] = -1;
        solved = false;
        return nodes++;
    }

    public void addSupply(int node, int amount) {
        supply[Objects.checkIndex(node, nodes)] += amount;
        solved = false;
    }

    /** Adds an arc with a cost per unit. The largest cost times the number of nodes must stay below 2^60. */
    public int addArc(int from, int to, int capacity, long cost) {
        Objects.checkIndex(from, nodes);
        Objects.checkIndex(to, nodes);
        if (capacity < 0) {
            throw new IllegalArgumentException("An arc has the negative capacity " + capacity + ".");
        }
        largestCost = Math.max(largestCost, Math.absExact(cost));
        if (arcs == tail.length) {
            growArcs();
        }
        tail[arcs] = from;
        head[arcs] = to;
        this.capacity[arcs] = capacity;
        this.cost[arcs] = cost;
        entered[to] = true;
        if (cheapestOut[from] < 0 || cost < this.cost[cheapestOut[from]]) {
            cheapestOut[from] = arcs;
        }
        solved = false;
        return arcs++;
    }

    /** Finds the cheapest flow; false if none meets every supply and demand, as when they do not sum to 0. */
    public boolean solve() {
        if (largestCost >= (1L << 60) / (nodes + 1)) {
            throw new ArithmeticException("A cost of " + largestCost + " is too large for " + nodes + " nodes.");
        }
        simplex.reset(nodes, supply, (largestCost + 1) * (nodes + 1));
        // Interleaved, so that each block of the pivot search samples the whole network.
        int stride = Math.max(3, arcs / Math.max(1, nodes)) | 1;
        for (int first = 0; first < stride; first++) {
            for (int arc = first; arc < arcs; arc += stride) {
                admit(arc);
            }
        }
        for (int node = 0; node < nodes; node++) {
            if (cheapestOut[node] >= 0 && cannotBind(cheapestOut[node])) {
                simplex.sendSupplyOver(slot[cheapestOut[node]]);
            }
        }
        simplex.start();
        simplex.optimise();
        solved = simplex.isFeasible();
        return solved;
    }

    public int flow(int arc) {
        requireSolved();
        int at = slot[Objects.checkIndex(arc, arcs)];
        return at < 0 ? 0 : (int) simplex.flow(at);
    }

    public long totalCost() {
        requireSolved();
        long total = 0;
        for (int arc = 0; arc < arcs; arc++) {
            total = Math.addExact(total, Math.multiplyExact(cost[arc], flow(arc)));
        }
        return total;
    }

    /**
     * An optimal dual value. The reduced cost {@code cost + potential(from) - potential(to)} is at least 0 on every arc
     * with room left and at most 0 on every arc with flow. So one more unit sent from a to b costs at least
     * {@code potential(b) - potential(a)}. Only differences mean anything, and optimal duals are seldom unique.
     */
    public long potential(int node) {
        requireSolved();
        return simplex.potential(Objects.checkIndex(node, nodes));
    }

    /** Removes all nodes and arcs and keeps the memory. */
    public void clear() {
        nodes = 0;
        arcs = 0;
        largestCost = 0;
        solved = false;
    }

    private void admit(int arc) {
        long limit = cannotBind(arc) ? NetworkSimplex.UNLIMITED : capacity[arc];
        slot[arc] = limit == 0 ? -1 : simplex.addArc(tail[arc], head[arc], limit, cost[arc]);
    }

    /** Whether the arc can take all that ever leaves its tail. Dropping such a limit saves degenerate pivots. */
    private boolean cannotBind(int arc) {
        int from = tail[arc];
        return !entered[from] && supply[from] > 0 && supply[from] <= capacity[arc];
    }

    private void growArcs() {
        int length = arcs + arcs / 2;
        tail = Arrays.copyOf(tail, length);
        head = Arrays.copyOf(head, length);
        capacity = Arrays.copyOf(capacity, length);
        cost = Arrays.copyOf(cost, length);
        slot = Arrays.copyOf(slot, length);
    }

    private void requireSolved() {
        if (!solved) {
            throw new IllegalStateException("There is no flow to read: solve() has not succeeded on this network.");
        }
    }
}
