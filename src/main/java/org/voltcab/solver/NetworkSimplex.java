package org.voltcab.solver;

import java.util.Arrays;

/**
 * The primal network simplex with block pivoting. The tree stays strongly feasible (every node can send flow to the
 * root), which rules out cycling. Arc number n, for each node n, is an artificial arc between it and the root.
 */
final class NetworkSimplex {
    static final long UNLIMITED = Long.MAX_VALUE;

    private static final byte EMPTY = 1;
    private static final byte IN_TREE = 0;
    private static final byte FULL = -1;
    private static final int NONE = SpanningTree.NONE;

    private final SpanningTree tree = new SpanningTree();
    private int root;
    private long[] excess = {};
    private int[] firstArc = {};
    private boolean[] entered = {};
    private long penalty;

    private int arcs;
    private int[] tail = {};
    private int[] head = {};
    private long[] capacity = {};
    private long[] cost = {};
    private long[] flow = {};
    private byte[] state = {};
    private int cursor;

    // The arcs that leave each node, as linked lists.
    private int[] lastOut = {};
    private int[] previousOut = {};

    // The search for a pivot reads each arc hundreds of times, so its state and any parked tail are worked in: entering
    // it changes the cost by gainBase + potential[gainFrom] - potential[gainTo] for each unit.
    private long[] gainBase = {};
    private int[] gainFrom = {};
    private int[] gainTo = {};

    /** Starts a problem without arcs. The penalty for unmet demand must exceed the cost of every path. */
    void reset(int nodes, long[] supply, boolean[] entered, long penalty) {
        this.entered = entered;
        root = nodes;
        this.penalty = penalty;
        if (excess.length < nodes) {
            excess = new long[supply.length];
            firstArc = new int[supply.length];
            lastOut = new int[supply.length];
        }
        System.arraycopy(supply, 0, excess, 0, nodes);
        Arrays.fill(lastOut, 0, nodes, NONE);
        arcs = 0;
        for (int node = 0; node < nodes; node++) {
            firstArc[node] = addArc(node, root, UNLIMITED, 0);
        }
        cursor = nodes;
    }

    /** Adds an empty arc, before the start or between two calls of {@link #optimise}. */
    int addArc(int from, int to, long limit, long unitCost) {
        if (arcs == tail.length) {
            int length = arcs + arcs / 2 + 16;
            tail = Arrays.copyOf(tail, length);
            head = Arrays.copyOf(head, length);
            capacity = Arrays.copyOf(capacity, length);
            cost = Arrays.copyOf(cost, length);
            flow = Arrays.copyOf(flow, length);
            state = Arrays.copyOf(state, length);
            previousOut = Arrays.copyOf(previousOut, length);
            gainBase = new long[length];
            gainFrom = new int[length];
            gainTo = new int[length];
        }
        tail[arcs] = from;
        head[arcs] = to;
        capacity[arcs] = limit;
        cost[arcs] = unitCost;
        flow[arcs] = 0;
        state[arcs] = EMPTY;
        previousOut[arcs] = lastOut[from];
        lastOut[from] = arcs;
        return arcs++;
    }

    /** Before the start, loads an unlimited arc with the supply of its tail, which no arc may enter. */
    void sendSupplyOver(int arc) {
        firstArc[tail[arc]] = arc;
        flow[arc] = excess[tail[arc]];
        excess[head[arc]] += flow[arc];
        state[arc] = IN_TREE;
    }

    /** Builds the first tree, in which the artificial arcs carry all that is left to send. */
    void start() {
        tree.reset(root);
        for (int node = 0; node < root; node++) {
            if (firstArc[node] == node) {
                boolean supplies = excess[node] >= 0;
                flow[node] = Math.abs(excess[node]);
                tree.addLeaf(node, root, node, supplies, supplies ? 0 : penalty);
            }
        }
        for (int node = 0; node < root; node++) {
            int arc = firstArc[node];
            if (arc != node) {
                tree.addLeaf(node, head[arc], arc, true, cost[arc]);
                tree.parkIfLeaf(node);
            }
        }
    }

    void optimise() {
        for (int arc = root; arc < arcs; arc++) {
            price(arc);
        }
        int block = Math.max(10, (int) Math.sqrt(arcs - root) / 2);
        for (int arc = entering(block); arc != NONE; arc = entering(block)) {
            pivot(arc);
        }
    }

    boolean isFeasible() {
        for (int node = 0; node < root; node++) {
            if (flow[node] != 0) {
                return false;
            }
        }
        return true;
    }

    long flow(int arc) {
        return flow[arc];
    }

    long potential(int node) {
        return tree.potentialOf(node) - tree.potential[root];
    }

    /** Only nodes that no arc enters are parked, so a head's potential can be read directly. */
    private long reducedCost(int from, int to, long unitCost) {
        return unitCost + tree.potentialOf(from) - tree.potential[to];
    }

    /** An arc of the tree has no reduced cost, so it gains nothing either way round. */
    private void price(int arc) {
        int anchor = tree.anchor[tail[arc]];
        long base = cost[arc] + tree.offset[tail[arc]];
        boolean full = state[arc] == FULL;
        gainBase[arc] = full ? -base : base;
        gainFrom[arc] = full ? head[arc] : anchor;
        gainTo[arc] = full ? anchor : head[arc];
    }

    /** After a node may have been parked or unparked. */
    private void priceArcsFrom(int node) {
        for (int arc = lastOut[node]; arc >= root; arc = previousOut[arc]) {
            price(arc);
        }
    }

    /** The most promising arc in the next block that has any. Artificial arcs never come back. */
    private int entering(int block) {
        int best = NONE;
        for (int left = arcs - root; left > 0 && best == NONE; ) {
            int end = Math.min(arcs, cursor + block);
            best = bestOf(cursor, end);
            left -= end - cursor;
            cursor = end == arcs ? root : end;
        }
        return best;
    }

    private int bestOf(int first, int end) {
        long[] potential = tree.potential;
        int best = NONE;
        long bestGain = 0;
        for (int arc = first; arc < end; arc++) {
            long gain = gainBase[arc] + potential[gainFrom[arc]] - potential[gainTo[arc]];
            if (gain < bestGain) {
                bestGain = gain;
                best = arc;
            }
        }
        return best;
    }

    /** Pushes flow round the cycle apex → from → to → apex; the last arc on it that blocks leaves the tree. */
    private void pivot(int arc) {
        int from = state[arc] == EMPTY ? tail[arc] : head[arc];
        int to = state[arc] == EMPTY ? head[arc] : tail[arc];
        int apex = tree.commonAncestor(from, to);
        long amount = capacity[arc];
        int cut = NONE;
        int inside = from;
        for (int node = from; node != apex; node = tree.parent[node]) {
            long room = room(node, false);
            if (room < amount) {
                amount = room;
                cut = node;
            }
        }
        for (int node = to; node != apex; node = tree.parent[node]) {
            long room = room(node, true);
            if (room <= amount) {
                amount = room;
                cut = node;
                inside = to;
            }
        }
        if (amount > 0) {
            flow[arc] += state[arc] * amount;
            pushUp(from, apex, -amount);
            pushUp(to, apex, amount);
        }
        if (cut == NONE) {
            state[arc] = (byte) -state[arc];
            price(arc);
            return;
        }
        state[tree.arc[cut]] = flow[tree.arc[cut]] == 0 ? EMPTY : FULL;
        price(tree.arc[cut]);
        state[arc] = IN_TREE;
        long reduced = reducedCost(tail[arc], head[arc], cost[arc]);
        int bereft = tree.parent[cut];
        tree.unpark(tail[arc]);
        boolean pointsUp = inside == tail[arc];
        tree.rehang(cut, inside, inside == from ? to : from, apex, arc, pointsUp);
        tree.raise(inside, pointsUp ? -reduced : reduced);
        if (!entered[tail[arc]]) {
            priceArcsFrom(tail[arc]);
        }
        park(cut);
        park(bereft);
    }

    private void park(int node) {
        if (node != root && !entered[node]) {
            tree.parkIfLeaf(node);
            priceArcsFrom(node);
        }
    }

    private long room(int node, boolean goingUp) {
        int arc = tree.arc[node];
        return tree.upward[node] == goingUp ? capacity[arc] - flow[arc] : flow[arc];
    }

    private void pushUp(int start, int apex, long amount) {
        for (int node = start; node != apex; node = tree.parent[node]) {
            flow[tree.arc[node]] += tree.upward[node] ? amount : -amount;
        }
    }
}
