package org.voltcab.routing;

/** The nearest few of the items on offer that no earlier list held. Of equally near items the lower comes first. */
final class Shortlist {
    /** Pairs of seconds and item. A heap with the furthest on top until the list is closed, and then in order. */
    private long[] pairs = {};

    private int length;
    private int size;
    /** Only pairs between these two can be listed. */
    private long after;

    private long before;

    /** Forgets the earlier lists. */
    void startOver() {
        after = -1;
    }

    /** Begins a list of up to {@code mostItems}, which is at least 1. */
    void begin(int mostItems, int maxSeconds) {
        if (pairs.length < mostItems) {
            pairs = new long[mostItems];
        }
        length = mostItems;
        size = 0;
        before = pair(maxSeconds, Integer.MAX_VALUE);
    }

    private static long pair(int seconds, int item) {
        return (long) seconds << 32 | item;
    }

    /** No item that is further away can still be listed. */
    int mostSeconds() {
        return (int) (before >> 32);
    }

    /** Returns false if the item is too far away. */
    boolean offer(int seconds, int item) {
        long pair = pair(seconds, item);
        if (pair >= before) {
            return false;
        }
        if (pair > after) {
            if (size < length) {
                rise(pair);
            } else {
                sink(pair, size);
            }
            before = size < length ? before : pairs[0];
        }
        return true;
    }

    private void rise(long pair) {
        int at = size++;
        for (; at > 0 && pairs[(at - 1) >> 1] < pair; at = (at - 1) >> 1) {
            pairs[at] = pairs[(at - 1) >> 1];
        }
        pairs[at] = pair;
    }

    /** Puts the pair in place of the top of a heap that ends at {@code end}. */
    private void sink(long pair, int end) {
        int at = 0;
        for (int child = 1; child < end; child = 2 * at + 1) {
            child += child + 1 < end && pairs[child + 1] > pairs[child] ? 1 : 0;
            if (pairs[child] < pair) {
                break;
            }
            pairs[at] = pairs[child];
            at = child;
        }
        pairs[at] = pair;
    }

    /** Sorts the list and returns its size. */
    int close() {
        after = size == 0 ? after : pairs[0];
        for (int end = size - 1; end > 0; end--) {
            long furthest = pairs[0];
            sink(pairs[end], end);
            pairs[end] = furthest;
        }
        return size;
    }

    int item(int rank) {
        return (int) pairs[rank];
    }

    int seconds(int rank) {
        return (int) (pairs[rank] >> 32);
    }
}
