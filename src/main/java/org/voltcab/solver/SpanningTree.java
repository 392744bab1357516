package org.voltcab.solver;

import java.util.Arrays;

/**
 * The basis of the network simplex: a rooted tree with subtree sizes and node potentials. The nodes form a ring in which
 * each is followed by the rest of its subtree, so a subtree is visited without a search. A node also holds the flow on
 * the arc to its parent, as the room that is left each way.
 */
final class SpanningTree {
    static final int NONE = -1;

    int[] parent = {};
    /** The arc that joins a node to its parent. */
    int[] arc = {};
    /** How much more a node can send to its parent. */
    long[] roomUp = {};
    /** How much more a node can take from its parent. */
    long[] roomDown = {};
    /** Only differences are used, so these may drift and wrap around. */
    long[] potential = {};

    private int[] size = {};
    private int[] next = {};
    private int[] previous = {};
    /** Where a node's subtree ends in the ring. */
    private int[] last = {};

    private int root;

    /** Starts a tree that holds only its root, which is the highest node. */
    void reset(int root) {
        this.root = root;
        if (parent.length <= root) {
            int length = root + root / 2 + 1;
            parent = new int[length];
            arc = new int[length];
            roomUp = new long[length];
            roomDown = new long[length];
            potential = new long[length];
            size = new int[length];
            next = new int[length];
            previous = new int[length];
            last = new int[length];
        }
        Arrays.fill(size, 0, root + 1, 1);
        parent[root] = NONE;
        potential[root] = 0;
        last[root] = root;
        join(root, root);
    }

    /** Adds a leaf under a node of the tree, with a potential that is so much above that node's. */
    void addLeaf(int node, int above, int over, long up, long down, long rise) {
        link(node, above, over, up, down);
        potential[node] = potential[above] + rise;
        last[node] = node;
        insertUnder(above, node);
        for (int at = above; at != NONE; at = parent[at]) {
            size[at]++;
        }
    }

    int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            // The smaller subtree climbs. Which one that is cannot be foreseen, so a mask stands in for the branch.
            int firstClimbs = (size[a] - size[b]) >> 31;
            a ^= (a ^ parent[a]) & firstClimbs;
            b ^= (b ^ parent[b]) & ~firstClimbs;
        }
        return a;
    }

    /** Sends an amount, which may be negative, from a node to one of its ancestors. */
    void sendUp(int start, int apex, long amount) {
        for (int node = start; node != apex; node = parent[node]) {
            roomUp[node] -= amount;
            roomDown[node] += amount;
        }
    }

    /** Cuts off the subtree of {@code cut} and hangs it, by its node {@code inside}, under {@code outside}. */
    void rehang(int cut, int inside, int outside, int apex, int over, long up, long down) {
        int moved = size[cut];
        for (int at = parent[cut]; at != apex; at = parent[at]) {
            size[at] -= moved;
        }
        for (int at = outside; at != apex; at = parent[at]) {
            size[at] += moved;
        }
        moveEnd(parent[cut], last[cut], previous[cut]);
        join(previous[cut], next[last[cut]]);
        int end = reorder(cut, inside);
        int node = inside;
        int above = outside;
        int nextArc = over;
        long nextUp = up;
        long nextDown = down;
        int lost = 0;
        while (above != cut) {
            int oldParent = parent[node];
            int oldArc = arc[node];
            long oldUp = roomUp[node];
            long oldDown = roomDown[node];
            int oldSize = size[node];
            link(node, above, nextArc, nextUp, nextDown);
            size[node] = moved - lost;
            last[node] = end;
            lost = oldSize;
            nextArc = oldArc;
            nextUp = oldDown;
            nextDown = oldUp;
            above = node;
            node = oldParent;
        }
        insertUnder(outside, inside);
    }

    /**
     * Puts a subtree that was cut off in the order for a new top, and returns its last node. After the new top's own
     * subtree comes each node on the way to the old top, with what it had before and after the branch below it.
     */
    private int reorder(int oldTop, int newTop) {
        int end = last[newTop];
        int before = previous[newTop];
        int after = next[end];
        for (int node = newTop; node != oldTop; node = parent[node]) {
            int above = parent[node];
            int beforeAbove = previous[above];
            join(end, above);
            end = before;
            before = beforeAbove;
            if (last[above] != last[node]) {
                join(end, after);
                end = last[above];
                after = next[end];
            }
        }
        return end;
    }

    /** Raises the potentials of a subtree against the rest, by visiting whichever side is smaller. */
    void raise(int top, long amount) {
        boolean small = 2 * size[top] <= root;
        long change = small ? amount : -amount;
        int count = small ? size[top] : root + 1 - size[top];
        // From both ends at once, as each step has to wait for the one before.
        int front = small ? top : next[last[top]];
        int back = small ? last[top] : previous[top];
        for (; count > 1; count -= 2) {
            potential[front] += change;
            potential[back] += change;
            front = next[front];
            back = previous[back];
        }
        potential[front] += count * change;
    }

    private void insertUnder(int above, int top) {
        join(last[top], next[above]);
        join(above, top);
        moveEnd(above, above, last[top]);
    }

    /** Of a node and its ancestors, those whose subtrees ended at one node now end at another. */
    private void moveEnd(int lowest, int oldEnd, int newEnd) {
        for (int at = lowest; at != NONE && last[at] == oldEnd; at = parent[at]) {
            last[at] = newEnd;
        }
    }

    private void join(int first, int second) {
        next[first] = second;
        previous[second] = first;
    }

    private void link(int node, int above, int over, long up, long down) {
        parent[node] = above;
        arc[node] = over;
        roomUp[node] = up;
        roomDown[node] = down;
    }
}
