package org.voltcab.solver;

import java.util.Arrays;
import org.voltcab.util.LongHeap;

/**
 * Where the items of an {@link Allocation} are, and for each two places the cheapest transfer of an item from one to the
 * other. Such a pair is an edge; it exists once an item at the first place has had an option at the second.
 */
final class Transfers {
    private static final int NONE = -1;
    private static final long EMPTY = Long.MAX_VALUE / 2;

    private Options options = new Options();
    private int[] chosen = {};
    private int[] count = {};
    private int[] candidates = {};

    /** At {@code 2 * place} the edges that leave it, and at the next index those that enter. */
    private int[][] edgesAt = {};

    private int[] degree = {};

    private int edges;
    private int[] from = {};
    private int[] to = {};
    private long[] least = {};
    /** Options by what they add to their item's cost. Those of items that have left go when they come to the top. */
    private LongHeap[] offers = {};

    /** By place, the edge to it from {@link #focus}. Any other number is left over from an earlier focus. */
    private int[] edgeTo = {};

    private int focus;

    /** Puts each item at its cheapest option. */
    void start(Options given, int places) {
        options = given;
        chosen = new int[options.itemCount()];
        count = new int[places];
        candidates = new int[places];
        degree = new int[2 * places];
        edgeTo = new int[places];
        if (edgesAt.length < degree.length) {
            edgesAt = new int[2 * degree.length][8];
        }
        edges = 0;
        focus = NONE;
        int[] lastAt = new int[places];
        int[] before = new int[chosen.length];
        Arrays.fill(lastAt, NONE);
        for (int item = 0; item < chosen.length; item++) {
            chosen[item] = cheapest(item);
            int place = options.place[chosen[item]];
            before[item] = lastAt[place];
            lastAt[place] = item;
        }
        for (int place = 0; place < places; place++) {
            for (int item = lastAt[place]; item != NONE; item = before[item]) {
                arrive(item, place);
            }
        }
    }

    private int cheapest(int item) {
        int best = options.first[item];
        if (best == options.first[item + 1]) {
            throw new IllegalArgumentException("Item " + item + " has no option.");
        }
        for (int option = best; option < options.first[item + 1]; option++) {
            candidates[options.place[option]]++;
            best = options.cost[option] < options.cost[best] ? option : best;
        }
        return best;
    }

    /** Moves the item that is cheapest to move along the edge. */
    void make(int edge) {
        int option = offers[edge].leastItem();
        int item = options.item[option];
        chosen[item] = option;
        leave(item, from[edge]);
        arrive(item, to[edge]);
    }

    private void arrive(int item, int place) {
        count[place]++;
        focusOn(place);
        int present = options.cost[chosen[item]];
        for (int option = options.first[item]; option < options.first[item + 1]; option++) {
            if (options.place[option] != place) {
                int edge = edgeTo(options.place[option]);
                offers[edge].push(options.cost[option] - present, option);
                least[edge] = offers[edge].leastKey();
            }
        }
    }

    private void leave(int item, int place) {
        count[place]--;
        focusOn(place);
        for (int option = options.first[item]; option < options.first[item + 1]; option++) {
            if (options.place[option] != place) {
                int edge = edgeTo[options.place[option]];
                LongHeap heap = offers[edge];
                while (!heap.isEmpty() && options.place[chosen[options.item[heap.leastItem()]]] != place) {
                    heap.pop();
                }
                least[edge] = heap.isEmpty() ? EMPTY : heap.leastKey();
            }
        }
    }

    private void focusOn(int place) {
        if (focus != place) {
            focus = place;
            int[] out = edgesAt[2 * place];
            for (int i = 0; i < degree[2 * place]; i++) {
                edgeTo[to[out[i]]] = out[i];
            }
        }
    }

    private int edgeTo(int place) {
        int edge = edgeTo[place];
        return edge < edges && from[edge] == focus && to[edge] == place ? edge : addEdgeTo(place);
    }

    private int addEdgeTo(int place) {
        if (edges == from.length) {
            from = Arrays.copyOf(from, 2 * edges + 16);
            to = Arrays.copyOf(to, from.length);
            least = Arrays.copyOf(least, from.length);
            offers = Arrays.copyOf(offers, from.length);
            for (int edge = edges; edge < offers.length; edge++) {
                offers[edge] = new LongHeap(8);
            }
        }
        from[edges] = focus;
        to[edges] = place;
        offers[edges].clear();
        edgeTo[place] = edges;
        list(2 * focus, edges);
        list(2 * place + 1, edges);
        return edges++;
    }

    private void list(int side, int edge) {
        if (degree[side] == edgesAt[side].length) {
            edgesAt[side] = Arrays.copyOf(edgesAt[side], 2 * degree[side]);
        }
        edgesAt[side][degree[side]++] = edge;
    }

    /** The place's edges, in the first {@link #degree} entries. */
    int[] edges(int place, boolean leaving) {
        return edgesAt[2 * place + (leaving ? 0 : 1)];
    }

    int degree(int place, boolean leaving) {
        return degree[2 * place + (leaving ? 0 : 1)];
    }

    int otherEnd(int edge, int place) {
        return from[edge] + to[edge] - place;
    }

    /** What {@link #make} would add to the items' costs; more than any path if the edge has no item left. */
    long cost(int edge) {
        return least[edge];
    }

    /** The items at the place. */
    int count(int place) {
        return count[place];
    }

    /** The most items that could be at the place. */
    int candidates(int place) {
        return candidates[place];
    }

    /** The option of each item. */
    int[] chosen() {
        return chosen;
    }
}
