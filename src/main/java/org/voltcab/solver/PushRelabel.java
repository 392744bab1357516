package org.voltcab.solver;

import java.util.Arrays;

/** One phase of {@link CostScaling} on some of the arcs: pushes along short paths, with global price updates. */
final class PushRelabel {
    private static final int PATH_LENGTH = 4;

    private final int nodes;
    // The residual network: the edges out of node n are first[n] to first[n + 1] - 1.
    private final int[] first;
    private final int[] target;
    private final int[] reverse;
    private final int[] room;
    private final int[] capacity;
    private final long[] cost;

    private final long[] excess;
    private final long[] price;
    private final int[] current;
    private final NodeQueue active;
    private final IndexedHeap heap = new IndexedHeap();
    private final long[] steps;
    private final int[] path = new int[PATH_LENGTH];
    private long epsilon;
    private int relabels;

    /** Works on the given excesses and prices in place. The degree of a node counts its arcs in and out. */
    PushRelabel(int[] degree, long[] excess, long[] price) {
        this.excess = excess;
        this.price = price;
        nodes = degree.length;
        first = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            first[node + 1] = first[node] + degree[node];
        }
        current = Arrays.copyOf(first, nodes);
        target = new int[first[nodes]];
        reverse = new int[target.length];
        room = new int[target.length];
        capacity = new int[target.length];
        cost = new long[target.length];
        steps = new long[nodes];
        active = new NodeQueue(nodes);
    }

    /** Adds an arc with its present flow, and returns the handle for {@link #flow}. */
    int addArc(int from, int to, int limit, int flow, long unitCost) {
        int forward = current[from]++;
        int backward = current[to]++;
        setEdge(forward, backward, to, limit - flow, limit, unitCost);
        setEdge(backward, forward, from, flow, limit, -unitCost);
        return backward;
    }

    private void setEdge(int edge, int opposite, int to, int free, int limit, long unitCost) {
        target[edge] = to;
        reverse[edge] = opposite;
        room[edge] = free;
        capacity[edge] = limit;
        cost[edge] = unitCost;
    }

    int flow(int handle) {
        return room[handle];
    }

    /** Fills every edge of negative reduced cost, then moves the excesses until none is left; false if one is stuck. */
    boolean refine(long tolerance) {
        epsilon = tolerance;
        for (int node = 0; node < nodes; node++) {
            for (int edge = first[node]; edge < first[node + 1]; edge++) {
                if (room[edge] > 0 && cost[edge] + price[node] - price[target[edge]] < 0) {
                    push(node, edge, room[edge]);
                }
            }
        }
        for (int node = 0; node < nodes; node++) {
            current[node] = first[node];
            if (excess[node] > 0) {
                active.add(node);
            }
        }
        while (!active.isEmpty()) {
            int node = active.poll();
            while (excess[node] > 0) {
                if (relabels > nodes && !updatePrices()) {
                    return false;
                }
                advance(node);
            }
        }
        return true;
    }

    /** For each node, the cost of the cheapest path that ends there, each edge costing 1 more than it does. */
    long[] distances() {
        heap.reset(nodes);
        for (int node = 0; node < nodes; node++) {
            steps[node] = -price[node];
            heap.offer(node, steps[node]);
        }
        long[] distance = new long[nodes];
        while (heap.hasKeyBelow(Long.MAX_VALUE)) {
            int node = heap.poll();
            distance[node] = steps[node] + price[node];
            for (int edge = first[node]; edge < first[node + 1]; edge++) {
                long reached = distance[node] + cost[edge] + 1 - price[target[edge]];
                if (room[edge] > 0 && reached < steps[target[edge]]) {
                    steps[target[edge]] = reached;
                    heap.offer(target[edge], reached);
                }
            }
        }
        return distance;
    }

    /** Grows a short path of edges with negative reduced cost, backing off from dead ends, and pushes along it. */
    private void advance(int start) {
        int length = 0;
        int tip = start;
        while (length < PATH_LENGTH && excess[tip] >= 0) {
            int edge = admissibleEdge(tip);
            if (edge >= 0) {
                path[length++] = edge;
                tip = target[edge];
            } else if (length == 0) {
                relabel(tip, Long.MAX_VALUE);
                return;
            } else {
                int back = reverse[path[--length]];
                relabel(tip, cost[back] - price[target[back]]);
                tip = target[back];
            }
        }
        int node = start;
        for (int i = 0; i < length; i++) {
            push(node, path[i], (int) Math.min(excess[node], room[path[i]]));
            if (excess[node] > 0 && node != start) {
                active.add(node);
            }
            node = target[path[i]];
        }
        if (excess[node] > 0) {
            active.add(node);
        }
    }

    private int admissibleEdge(int node) {
        long own = price[node];
        for (int edge = current[node]; edge < first[node + 1]; edge++) {
            if (room[edge] > 0 && cost[edge] + own - price[target[edge]] < 0) {
                current[node] = edge;
                return edge;
            }
        }
        return -1;
    }

    /** Lowers the price as far as the node's edges, and the way back along the path, allow. */
    private void relabel(int node, long wayBack) {
        long least = wayBack;
        for (int edge = first[node]; edge < first[node + 1]; edge++) {
            if (room[edge] > 0) {
                least = Math.min(least, cost[edge] - price[target[edge]]);
            }
        }
        price[node] = (least == Long.MAX_VALUE ? price[node] : -least) - epsilon;
        current[node] = first[node];
        relabels++;
    }

    private void push(int node, int edge, int amount) {
        room[edge] -= amount;
        room[reverse[edge]] += amount;
        excess[node] -= amount;
        excess[target[edge]] += amount;
    }

    /** Lowers each price by its distance to a deficit, in steps of epsilon; false if an excess can reach none. */
    private boolean updatePrices() {
        relabels = 0;
        heap.reset(nodes);
        int waiting = 0;
        for (int node = 0; node < nodes; node++) {
            steps[node] = excess[node] < 0 ? 0 : Long.MAX_VALUE;
            if (excess[node] < 0) {
                heap.offer(node, 0);
            } else if (excess[node] > 0) {
                waiting++;
            }
        }
        long level = 0;
        while (waiting > 0 && heap.hasKeyBelow(Long.MAX_VALUE)) {
            int node = heap.poll();
            level = steps[node];
            waiting -= excess[node] > 0 ? 1 : 0;
            for (int edge = first[node]; edge < first[node + 1]; edge++) {
                int from = target[edge];
                if (steps[from] > level && room[edge] < capacity[edge]) {
                    long reduced = price[from] - price[node] - cost[edge];
                    long reached = level + (reduced < 0 ? 0 : reduced / epsilon + 1);
                    if (reached < steps[from]) {
                        steps[from] = reached;
                        heap.offer(from, reached);
                    }
                }
            }
        }
        for (int node = 0; node < nodes; node++) {
            price[node] -= epsilon * Math.min(level, steps[node]);
            current[node] = first[node];
        }
        return waiting == 0;
    }

    /** A first-in, first-out queue that holds each node at most once. */
    private static final class NodeQueue {
        private final int[] ring;
        private final boolean[] queued;
        private int start;
        private int size;

        NodeQueue(int nodes) {
            ring = new int[nodes];
            queued = new boolean[nodes];
        }

        boolean isEmpty() {
            return size == 0;
        }

        void add(int node) {
            if (!queued[node]) {
                queued[node] = true;
                ring[(start + size++) % ring.length] = node;
            }
        }

        int poll() {
            int node = ring[start];
            start = (start + 1) % ring.length;
            size--;
            queued[node] = false;
            return node;
        }
    }
}
