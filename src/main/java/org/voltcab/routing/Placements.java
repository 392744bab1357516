package org.voltcab.routing;

import java.util.Arrays;

/** Where items are, and when they are ready. */
final class Placements {
    private static final int NOWHERE = -1;
    private static final int[] NONE = {0};

    final int[] readyAt;
    /** For each link the number of its items, and then those in rising order. */
    final int[][] itemsOnLink;
    /** For each cell, pairs of a link with items and the time at which the first of them is ready. */
    final int[][] linksInCell;

    final int[] linkCount;
    private final Layout layout;
    private final int[] linkOfItem;
    private final int[] indexInCell;
    private int size;

    Placements(Layout layout, int capacity) {
        this.layout = layout;
        readyAt = new int[capacity];
        linkOfItem = new int[capacity];
        itemsOnLink = new int[layout.endOfLink.length][];
        indexInCell = new int[layout.endOfLink.length];
        linksInCell = new int[layout.cells][];
        linkCount = new int[layout.cells];
        Arrays.fill(linkOfItem, NOWHERE);
        Arrays.fill(itemsOnLink, NONE);
        Arrays.fill(linksInCell, NONE);
    }

    int size() {
        return size;
    }

    boolean contains(int item) {
        return linkOfItem[item] != NOWHERE;
    }

    void put(int item, int link, int readySeconds) {
        int cell = layout.cellOfLink(link);
        if (linkOfItem[item] == link && readyAt[item] == readySeconds) {
            return;
        }
        remove(item);
        int[] items = withRoom(itemsOnLink, link, itemsOnLink[link][0] + 2);
        int at = ++items[0];
        if (at == 1) {
            indexInCell[link] = 2 * linkCount[cell]++;
            withRoom(linksInCell, cell, 2 * linkCount[cell])[indexInCell[link]] = link;
        }
        int[] links = linksInCell[cell];
        links[indexInCell[link] + 1] = at == 1 ? readySeconds : Math.min(readySeconds, links[indexInCell[link] + 1]);
        for (; at > 1 && items[at - 1] > item; at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
        linkOfItem[item] = link;
        readyAt[item] = readySeconds;
        size++;
    }

    void remove(int item) {
        int link = linkOfItem[item];
        if (link == NOWHERE) {
            return;
        }
        linkOfItem[item] = NOWHERE;
        size--;
        int[] items = itemsOnLink[link];
        int cell = layout.cellOfLink(link);
        int[] links = linksInCell[cell];
        int index = indexInCell[link];
        if (--items[0] == 0) {
            int last = 2 * --linkCount[cell];
            links[index] = links[last];
            links[index + 1] = links[last + 1];
            indexInCell[links[last]] = index;
            return;
        }
        int at = Arrays.binarySearch(items, 1, items[0] + 2, item);
        System.arraycopy(items, at + 1, items, at, items[0] + 1 - at);
        if (links[index + 1] == readyAt[item]) {
            links[index + 1] = firstReady(items, readyAt[item]);
        }
    }

    /** None of the items is ready before {@code earliest}. */
    private int firstReady(int[] items, int earliest) {
        int first = Integer.MAX_VALUE;
        for (int i = 1; i <= items[0] && first > earliest; i++) {
            first = Math.min(first, readyAt[items[i]]);
        }
        return first;
    }

    private static int[] withRoom(int[][] lists, int list, int length) {
        if (lists[list].length < length) {
            lists[list] = Arrays.copyOf(lists[list], 2 * length);
        }
        return lists[list];
    }
}
