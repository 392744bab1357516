package org.voltcab.solver;

import java.util.Arrays;

/** A binary min-heap of small numbers with keys that can be lowered. */
final class IndexedHeap {
    private int[] items = {};
    private long[] keys = {};
    private int[] position = {};
    private int size;

    /** Empties the heap and makes room for the items below {@code limit}. */
    void reset(int limit) {
        size = 0;
        if (position.length < limit) {
            items = Arrays.copyOf(items, 2 * limit);
            keys = Arrays.copyOf(keys, 2 * limit);
            position = Arrays.copyOf(position, 2 * limit);
        }
    }

    boolean hasKeyBelow(long limit) {
        return size > 0 && keys[0] < limit;
    }

    /** Adds the item, or lowers its key. */
    void offer(int item, long key) {
        int at = position[item] < size && items[position[item]] == item ? position[item] : size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            int above = (at - 1) / 2;
            put(at, items[above], keys[above]);
            at = above;
        }
        put(at, item, key);
    }

    int poll() {
        int top = items[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            int least = child + 1 < size && keys[child + 1] < keys[child] ? child + 1 : child;
            if (keys[least] >= keys[size]) {
                break;
            }
            put(at, items[least], keys[least]);
            at = least;
        }
        put(at, items[size], keys[size]);
        return top;
    }

    private void put(int at, int item, long key) {
        items[at] = item;
        keys[at] = key;
        position[item] = at;
    }
}
