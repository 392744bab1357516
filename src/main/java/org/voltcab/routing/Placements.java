package org.voltcab.routing;

import java.util.Arrays;

/** Where items are: the items on each link in rising order, and the links that have items in each cell. */
final class Placements {
    private static final int NOWHERE = -1;
    private static final int[] NONE = {};

    final int[] linkOfItem;
    final int[][] itemsOnLink;
    final int[] itemCount;
    final int[][] linksInCell;
    final int[] linkCount;

    private final Layout layout;
    private final int[] indexInCell;
    private int size;

    Placements(Layout layout, int capacity) {
        this.layout = layout;
        linkOfItem = new int[capacity];
        itemsOnLink = new int[layout.endOfLink.length][];
        itemCount = new int[layout.endOfLink.length];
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

    /** The item's index among those on its link. */
    int indexOnLink(int item) {
        int link = linkOfItem[item];
        return Arrays.binarySearch(itemsOnLink[link], 0, itemCount[link], item);
    }

    void put(int item, int link) {
        int cell = layout.cellOfLink(link);
        if (linkOfItem[item] == link) {
            return;
        }
        remove(item);
        int count = itemCount[link]++;
        if (count == 0) {
            indexInCell[link] = linkCount[cell]++;
            withRoom(linksInCell, cell, indexInCell[link])[indexInCell[link]] = link;
        }
        int[] items = withRoom(itemsOnLink, link, count);
        int at = -Arrays.binarySearch(items, 0, count, item) - 1;
        System.arraycopy(items, at, items, at + 1, count - at);
        items[at] = item;
        linkOfItem[item] = link;
        size++;
    }

    void remove(int item) {
        if (!contains(item)) {
            return;
        }
        int link = linkOfItem[item];
        int at = indexOnLink(item);
        int count = --itemCount[link];
        System.arraycopy(itemsOnLink[link], at + 1, itemsOnLink[link], at, count - at);
        if (count == 0) {
            int cell = layout.cellOfLink(link);
            int moved = linksInCell[cell][--linkCount[cell]];
            linksInCell[cell][indexInCell[link]] = moved;
            indexInCell[moved] = indexInCell[link];
        }
        linkOfItem[item] = NOWHERE;
        size--;
    }

    private static int[] withRoom(int[][] lists, int list, int used) {
        if (used == lists[list].length) {
            lists[list] = Arrays.copyOf(lists[list], Math.max(4, 2 * used));
        }
        return lists[list];
    }
}
