package org.voltcab.solver;

import java.util.Arrays;

/**
 * The basis of the network simplex: a rooted tree with subtree sizes and node potentials. A leaf can be parked: it
 * then keeps its potential relative to its parent's, and costs nothing when a subtree's potentials change.
 */
final class SpanningTree {
    static final int NONE = -1;

    int[] parent = {};
    /** The arc that joins a node to its parent. */
    int[] arc = {};
    /** Whether that arc points to the parent. */
    boolean[] upward = {};
    /** Only differences are used, so these may drift and wrap around. */
    long[] potential = {};
    /** The parent of a parked node; any other node is its own anchor. */
    int[] anchor = {};
    /** A node's potential less its anchor's. */
    long[] offset = {};

    private int[] size = {};
    private int[] firstChild = {};
    private int[] next = {};
    private int[] previous = {};
    private int[] queue = {};
    private int root;

    /** Starts a tree that holds only its root, which is the highest node. */
    void reset(int root) {
        this.root = root;
        if (parent.length <= root) {
            int length = root + root / 2 + 1;
            parent = new int[length];
            arc = new int[length];
            upward = new boolean[length];
            potential = new long[length];
            anchor = new int[length];
            offset = new long[length];
            size = new int[length];
            firstChild = new int[length];
            next = new int[length];
            previous = new int[length];
            queue = new int[length];
        }
        Arrays.fill(parent, 0, root + 1, NONE);
        Arrays.fill(firstChild, 0, root + 1, NONE);
        Arrays.fill(size, 0, root + 1, 1);
        Arrays.fill(offset, 0, root + 1, 0);
        for (int node = 0; node <= root; node++) {
            anchor[node] = node;
        }
        potential[root] = 0;
    }

    /** Adds a leaf under a node of the tree, with the potential that gives its arc no reduced cost. */
    void addLeaf(int node, int above, int over, boolean pointsUp, long cost) {
        link(node, above, over, pointsUp);
        potential[node] = potential[above] + (pointsUp ? -cost : cost);
        for (int at = above; at != NONE; at = parent[at]) {
            size[at]++;
        }
    }

    long potentialOf(int node) {
        return potential[anchor[node]] + offset[node];
    }

    void parkIfLeaf(int node) {
        if (size[node] == 1 && anchor[node] == node) {
            unlink(node);
            anchor[node] = parent[node];
            offset[node] = potential[node] - potential[parent[node]];
        }
    }

    /** Must be called before a node that may be parked gets a child or another parent. */
    void unpark(int node) {
        if (anchor[node] != node) {
            potential[node] = potentialOf(node);
            anchor[node] = node;
            offset[node] = 0;
            link(node, parent[node], arc[node], upward[node]);
        }
    }

    int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            if (size[a] < size[b]) {
                a = parent[a];
            } else {
                b = parent[b];
            }
        }
        return a;
    }

    /** Cuts off the subtree of {@code cut} and hangs it, by its node {@code inside}, under {@code outside}. */
    void rehang(int cut, int inside, int outside, int apex, int over, boolean pointsUp) {
        int moved = size[cut];
        for (int at = parent[cut]; at != apex; at = parent[at]) {
            size[at] -= moved;
        }
        for (int at = outside; at != apex; at = parent[at]) {
            size[at] += moved;
        }
        int node = inside;
        int above = outside;
        int nextArc = over;
        boolean nextUp = pointsUp;
        int lost = 0;
        while (above != cut) {
            int oldParent = parent[node];
            int oldArc = arc[node];
            boolean oldUp = upward[node];
            int oldSize = size[node];
            unlink(node);
            link(node, above, nextArc, nextUp);
            size[node] = moved - lost;
            lost = oldSize;
            nextArc = oldArc;
            nextUp = !oldUp;
            above = node;
            node = oldParent;
        }
    }

    /** Raises the potentials of a subtree against the rest, by visiting whichever side is smaller. */
    void raise(int top, long amount) {
        boolean small = 2 * size[top] <= root;
        long change = small ? amount : -amount;
        queue[0] = small ? top : root;
        int end = 1;
        for (int i = 0; i < end; i++) {
            int node = queue[i];
            potential[node] += change;
            for (int child = firstChild[node]; child != NONE; child = next[child]) {
                if (child != top) {
                    queue[end++] = child;
                }
            }
        }
    }

    private void link(int node, int above, int over, boolean pointsUp) {
        parent[node] = above;
        arc[node] = over;
        upward[node] = pointsUp;
        previous[node] = NONE;
        next[node] = firstChild[above];
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        firstChild[above] = node;
    }

    private void unlink(int node) {
        if (previous[node] == NONE) {
            firstChild[parent[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}
