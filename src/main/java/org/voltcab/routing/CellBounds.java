package org.voltcab.routing;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.voltcab.util.LongHeap;

/** The least seconds from any node of one cell to any node of another. Thread-safe. */
final class CellBounds {
    /** Cells swept at once, which bounds the scratch memory at about 270 bytes a node. */
    private static final int BATCH = 128;

    /** By destination cell, then origin cell. */
    private final char[][] least;

    private final AtomicReferenceArray<int[]> sorted;

    CellBounds(Layout layout, Hierarchy hierarchy) {
        least = new char[layout.cells][layout.cells];
        sorted = new AtomicReferenceArray<>(2 * layout.cells);
        for (int first = 0; first < layout.cells; first += BATCH) {
            int lanes = Math.min(BATCH, layout.cells - first);
            long[][] rows = Rows.fromSources(hierarchy, layout.cellOfNode, first, lanes);
            for (int node = 0; node < layout.nodes; node++) {
                int cell = layout.cellOfNode[node];
                if (node + 1 < layout.nodes && layout.cellOfNode[node + 1] == cell) {
                    Rows.lower(rows[node + 1], rows[node]);
                } else {
                    keep(rows[node], cell, first, lanes);
                }
            }
        }
    }

    private void keep(long[] row, int cell, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            least[cell][first + lane] = (char) Rows.get(row, lane);
        }
    }

    /** The memory taken once every order has been asked for. */
    static long bytes(Layout layout) {
        return 10L * layout.cells * layout.cells;
    }

    /** All cells, nearest first, for trips into this cell or out of it. Read with {@link #cell}, {@link #seconds}. */
    int[] around(int cell, boolean inbound) {
        int slot = 2 * cell + (inbound ? 1 : 0);
        int[] entries = sorted.get(slot);
        if (entries == null) {
            entries = byDistance(cell, inbound);
            sorted.set(slot, entries);
        }
        return entries;
    }

    private int[] byDistance(int cell, boolean inbound) {
        LongHeap heap = new LongHeap(least.length);
        for (int other = 0; other < least.length; other++) {
            heap.push(inbound ? least[cell][other] : least[other][cell], other);
        }
        int[] entries = new int[least.length];
        for (int rank = 0; rank < entries.length; rank++) {
            entries[rank] = heap.leastKey() << 16 | heap.pop();
        }
        return entries;
    }

    static int cell(int entry) {
        return entry & 0xFFFF;
    }

    static int seconds(int entry) {
        return entry >> 16;
    }
}
