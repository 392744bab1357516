package org.voltcab.solver;

import java.util.Arrays;

/**
 * The primal network simplex with block pivoting. The tree stays strongly feasible (every node can send flow to the
 * root), which rules out cycling. Arc number n, for each node n, is an artificial arc between it and the root.
 */
final class NetworkSimplex {
    static final long UNLIMITED = Long.MAX_VALUE;

    private static final int NONE = SpanningTree.NONE;

    private final SpanningTree tree = new SpanningTree();
    private int root;
    private long[] excess = {};
    private int[] firstArc = {};
    private long penalty;
    private int arcs;
    // An arc outside the tree is empty or full. A full one is turned round, with its cost negated, so that entering any
    // arc sends flow from its tail to its head.
    private int[] tail = {};
    private int[] head = {};
    private long[] cost = {};
    private boolean[] turned = {};
    private long[] capacity = {};
    private int cursor;

    /** Starts a problem without arcs. The penalty for unmet demand must exceed the cost of every path. */
    void reset(int nodes, long[] supply, long penalty) {
        root = nodes;
        this.penalty = penalty;
        if (excess.length < nodes) {
            excess = new long[supply.length];
            firstArc = new int[supply.length];
        }
        System.arraycopy(supply, 0, excess, 0, nodes);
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
            cost = Arrays.copyOf(cost, length);
            turned = Arrays.copyOf(turned, length);
            capacity = Arrays.copyOf(capacity, length);
        }
        tail[arcs] = from;
        head[arcs] = to;
        cost[arcs] = unitCost;
        turned[arcs] = false;
        capacity[arcs] = limit;
        return arcs++;
    }

    /** Before the start, loads an unlimited arc with the supply of its tail, which no arc may enter. */
    void sendSupplyOver(int arc) {
        firstArc[tail[arc]] = arc;
        excess[head[arc]] += excess[tail[arc]];
    }

    /** Builds the first tree, in which the artificial arcs carry all that is left to send. */
    void start() {
        tree.reset(root);
        for (int node = 0; node < root; node++) {
            if (firstArc[node] == node && excess[node] >= 0) {
                tree.addLeaf(node, root, node, UNLIMITED - excess[node], excess[node], 0);
            } else if (firstArc[node] == node) {
                tail[node] = root;
                head[node] = node;
                tree.addLeaf(node, root, node, -excess[node], UNLIMITED + excess[node], penalty);
            }
        }
        for (int node = 0; node < root; node++) {
            int arc = firstArc[node];
            if (arc != node) {
                tree.addLeaf(node, head[arc], arc, UNLIMITED - excess[node], excess[node], -cost[arc]);
            }
        }
    }

    void optimise() {
        int block = Math.max(10, (int) Math.sqrt(arcs - root) / 2);
        for (int arc = entering(block); arc != NONE; arc = entering(block)) {
            pivot(arc);
        }
    }

    /** The flow on each arc. There is a feasible flow if the artificial arcs have none. */
    long[] flows() {
        long[] flows = new long[arcs];
        for (int arc = 0; arc < arcs; arc++) {
            flows[arc] = turned[arc] ? capacity[arc] : 0;
        }
        for (int node = 0; node < root; node++) {
            int arc = tree.arc[node];
            flows[arc] = (tail[arc] == node) == turned[arc] ? tree.roomUp[node] : tree.roomDown[node];
        }
        return flows;
    }

    long potential(int node) {
        return tree.potential[node] - tree.potential[root];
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
        int best = NONE;
        long least = 0;
        for (int arc = first; arc < end; arc++) {
            long reduced = reducedCost(arc);
            if (reduced < least) {
                least = reduced;
                best = arc;
            }
        }
        return best;
    }

    private long reducedCost(int arc) {
        return cost[arc] + tree.potential[tail[arc]] - tree.potential[head[arc]];
    }

    /** Pushes flow round the cycle apex → from → to → apex; the last arc on it that blocks leaves the tree. */
    private void pivot(int arc) {
        int from = tail[arc];
        int to = head[arc];
        int apex = tree.commonAncestor(from, to);
        long amount = capacity[arc];
        int cut = NONE;
        boolean cutsOffTail = true;
        for (int node = from; node != apex; node = tree.parent[node]) {
            if (tree.roomDown[node] < amount) {
                amount = tree.roomDown[node];
                cut = node;
            }
        }
        for (int node = to; node != apex; node = tree.parent[node]) {
            if (tree.roomUp[node] <= amount) {
                amount = tree.roomUp[node];
                cut = node;
                cutsOffTail = false;
            }
        }
        if (amount > 0) {
            tree.sendUp(from, apex, -amount);
            tree.sendUp(to, apex, amount);
        }
        if (cut == NONE) {
            turn(arc);
            return;
        }
        // The arc that leaves has no room in the direction of the cycle, so it must point against that.
        if ((tail[tree.arc[cut]] == cut) != cutsOffTail) {
            turn(tree.arc[cut]);
        }
        if (cutsOffTail) {
            tree.rehang(cut, from, to, apex, arc, capacity[arc] - amount, amount);
            tree.raise(from, -reducedCost(arc));
        } else {
            tree.rehang(cut, to, from, apex, arc, amount, capacity[arc] - amount);
            tree.raise(to, reducedCost(arc));
        }
    }

    private void turn(int arc) {
        int oldTail = tail[arc];
        tail[arc] = head[arc];
        head[arc] = oldTail;
        cost[arc] = -cost[arc];
        turned[arc] = !turned[arc];
    }
}
