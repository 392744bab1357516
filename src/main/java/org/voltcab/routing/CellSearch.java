package org.voltcab.routing;

import static org.voltcab.routing.Travel.UNREACHABLE;

import java.util.function.IntPredicate;
import org.voltcab.util.IntList;

/**
 * Draws up a shortlist of the nearest items, from cells in the order of their lower bounds until no further cell can
 * hold a nearer one. The filter sees that list in order. If it turns items down, a longer list follows.
 */
final class CellSearch implements Nearby {
    private static final int LONGEST_FIRST_LIST = 64;
    private static final int GROWTH = 8;

    private final Router router;
    private final Layout layout;
    private final Placements placed;
    private final Shortlist shortlist = new Shortlist();
    private final IntList foundItems = new IntList();
    private final IntList foundSeconds = new IntList();

    CellSearch(Router router, Layout layout, int capacity) {
        this.router = router;
        this.layout = layout;
        placed = new Placements(layout, capacity);
    }

    @Override
    public void put(int item, int link, int readySeconds) {
        placed.put(item, link, readySeconds);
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
        shortlist.startOver();
        int unseen = placed.size();
        for (int length = Math.min(limit, LONGEST_FIRST_LIST);
                unseen > 0 && foundItems.size() < limit;
                length *= GROWTH) {
            length = Math.min(length, unseen);
            shortlist.begin(length, maxSeconds);
            fillShortlist(link, inbound, now);
            int listed = shortlist.close();
            for (int rank = 0; rank < listed && foundItems.size() < limit; rank++) {
                if (accept.test(shortlist.item(rank))) {
                    foundItems.add(shortlist.item(rank));
                    foundSeconds.add(shortlist.seconds(rank));
                }
            }
            unseen = listed < length ? 0 : unseen - listed;
        }
        return foundItems.size();
    }

    private void fillShortlist(int link, boolean inbound, int now) {
        Snapshot snapshot = router.snapshotAt(now);
        int readyBy = inbound ? now : Integer.MAX_VALUE;
        offerLink(link, 0, readyBy);
        // A trip from another link is a route to the start of this one and then all of it. One to another link is a
        // route between the two links' ends.
        int node = inbound ? layout.startOfLink[link] : layout.endOfLink[link];
        int ownSeconds = inbound ? snapshot.linkSeconds[link] : 0;
        for (int entry : snapshot.bounds().around(layout.cellOfNode[node], inbound)) {
            int least = CellBounds.seconds(entry) + ownSeconds;
            if (least > shortlist.mostSeconds()) {
                return;
            }
            int cell = CellBounds.cell(entry);
            if (placed.linkCount[cell] > 0) {
                offerCell(cell, least, snapshot, link, inbound, readyBy);
            }
        }
    }

    private void offerCell(int cell, int least, Snapshot snapshot, int link, boolean inbound, int readyBy) {
        int[] links = placed.linksInCell[cell];
        for (int i = 2 * placed.linkCount[cell] - 2; i >= 0; i -= 2) {
            long leastWait = Math.max(0, (long) links[i + 1] - readyBy);
            if (least + leastWait <= shortlist.mostSeconds() && links[i] != link) {
                int drive = router.seconds(snapshot, inbound ? links[i] : link, inbound ? link : links[i]);
                if (drive + leastWait <= shortlist.mostSeconds()) {
                    offerLink(links[i], drive, readyBy);
                }
            }
        }
    }

    private void offerLink(int link, int drive, int readyBy) {
        int[] items = placed.itemsOnLink[link];
        for (int i = 1; i <= items[0]; i++) {
            long wait = Math.max(0, (long) placed.readyAt[items[i]] - readyBy);
            // Items are in rising order, so none beats a ready one before it.
            if (!shortlist.offer((int) Math.min(UNREACHABLE, drive + wait), items[i]) && wait == 0) {
                return;
            }
        }
    }
}
