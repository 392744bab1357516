package org.voltcab.routing;

import static org.voltcab.routing.Travel.UNREACHABLE;

import java.util.function.IntPredicate;
import org.voltcab.util.IntList;
import org.voltcab.util.LongHeap;

/**
 * A best-first search. Cells are opened in the order of their lower bounds; an open cell waits in the queue under the
 * seconds of its nearest link not yet taken, and an item under its own. So the filter sees items in the order of the
 * result, whatever the cells look like.
 */
final class CellSearch implements Nearby {
    private final Router router;
    private final Layout layout;
    private final Placements placed;
    private final int[] readyAt;

    /** Holds cells, and items numbered after them, so that at equal seconds every cell is emptied first. */
    private final LongHeap queue = new LongHeap();

    /** For each open cell, the drive of each of its links; UNREACHABLE once taken. */
    private final int[][] drives;

    private final IntList foundItems = new IntList();
    private final IntList foundSeconds = new IntList();

    CellSearch(Router router, Layout layout, int capacity) {
        this.router = router;
        this.layout = layout;
        placed = new Placements(layout, capacity);
        readyAt = new int[capacity];
        drives = new int[layout.cells][0];
    }

    @Override
    public void put(int item, int link, int readySeconds) {
        placed.put(item, link);
        readyAt[item] = readySeconds;
    }

    @Override
    public void remove(int item) {
        placed.remove(item);
    }

    @Override
    public boolean contains(int item) {
        return placed.contains(item);
    }

    @Override
    public int size() {
        return placed.size();
    }

    @Override
    public int nearestTo(int link, int now, int limit, int maxSeconds, IntPredicate accept) {
        return search(link, true, now, limit, Math.min(maxSeconds, UNREACHABLE - 1), accept);
    }

    @Override
    public int nearestFrom(int link, int now, int limit, int maxSeconds, IntPredicate accept) {
        return search(link, false, now, limit, Math.min(maxSeconds, UNREACHABLE - 1), accept);
    }

    @Override
    public int item(int rank) {
        return foundItems.get(rank);
    }

    @Override
    public int seconds(int rank) {
        return foundSeconds.get(rank);
    }

    private int search(int link, boolean inbound, int now, int limit, int maxSeconds, IntPredicate accept) {
        foundItems.clear();
        foundSeconds.clear();
        queue.clear();
        if (placed.size() == 0) {
            return 0;
        }
        Snapshot snapshot = router.snapshotAt(now);
        // A trip between two links is a route between their ends, so the bounds between those ends' cells hold.
        int[] cells = snapshot.bounds().around(layout.cellOfLink(link), inbound);
        int readyBy = inbound ? now : Integer.MAX_VALUE;
        int next = 0;
        while (foundItems.size() < limit) {
            next = nextOccupied(cells, next);
            int seconds = queue.leastKey();
            if (next < cells.length && CellBounds.seconds(cells[next]) <= Math.min(seconds, maxSeconds)) {
                open(CellBounds.cell(cells[next++]), snapshot, link, inbound);
            } else if (seconds > maxSeconds) {
                break;
            } else {
                int entry = queue.pop();
                if (entry < layout.cells) {
                    takeLinks(entry, seconds, readyBy);
                } else {
                    takeItem(entry - layout.cells, seconds, readyBy, accept);
                }
            }
        }
        return foundItems.size();
    }

    private int nextOccupied(int[] cells, int from) {
        int[] linkCount = placed.linkCount;
        for (int i = from; i < cells.length; i++) {
            if (linkCount[CellBounds.cell(cells[i])] > 0) {
                return i;
            }
        }
        return cells.length;
    }

    private void open(int cell, Snapshot snapshot, int link, boolean inbound) {
        int[] links = placed.linksInCell[cell];
        int count = placed.linkCount[cell];
        if (drives[cell].length < count) {
            drives[cell] = new int[links.length];
        }
        int least = inbound
                ? router.secondsTo(snapshot, links, count, link, drives[cell])
                : router.secondsFrom(snapshot, link, links, count, drives[cell]);
        queue.push(least, cell);
    }

    /** Queues the items of the cell's links with this drive, and the cell again for the rest. */
    private void takeLinks(int cell, int drive, int readyBy) {
        int[] ofLink = drives[cell];
        int least = UNREACHABLE;
        for (int i = 0, count = placed.linkCount[cell]; i < count; i++) {
            if (ofLink[i] == drive) {
                ofLink[i] = UNREACHABLE;
                queueItems(placed.linksInCell[cell][i], 0, drive, readyBy);
            }
            least = Math.min(least, ofLink[i]);
        }
        queue.push(least, cell);
    }

    private void takeItem(int item, int seconds, int readyBy, IntPredicate accept) {
        int link = placed.linkOfItem[item];
        if (readyAt[item] <= readyBy && placed.itemCount[link] > 1) {
            queueItems(link, placed.indexOnLink(item) + 1, seconds, readyBy);
        }
        if (accept.test(item)) {
            foundItems.add(item);
            foundSeconds.add(seconds);
        }
    }

    /** Queues a link's items up to the next ready one. None after it can come sooner, so those wait for its turn. */
    private void queueItems(int link, int from, int drive, int readyBy) {
        int[] items = placed.itemsOnLink[link];
        for (int i = from; i < placed.itemCount[link]; i++) {
            long wait = Math.max(0, (long) readyAt[items[i]] - readyBy);
            queue.push((int) Math.min(UNREACHABLE, drive + wait), layout.cells + items[i]);
            if (wait == 0) {
                return;
            }
        }
    }
}
