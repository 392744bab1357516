package org.voltcab.routing;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The routing data for one set of link times. Labels can answer every query; the table of a small network is a quicker
 * way to the same answers. Both may be dropped at any time to save memory. Thread-safe.
 */
final class Snapshot {
    /** A dropped table returns after this many queries a node, by when labels have cost as much as filling it. */
    private static final int QUERIES_TO_EARN_TABLE = 128;

    /** Labels made ahead of need: all of a city's, and of a huge network the upper ones that every query shares. */
    private static final int PREPARED_LABELS = 40_000;

    final int[] linkSeconds;
    final int[] arcSeconds;

    /** The memory that stays until the whole snapshot goes. */
    final long fixedBytes;

    /** On the clock of {@link MemoryBudget}. */
    volatile long lastUse;

    private final Layout layout;
    private final Hierarchy hierarchy;
    private final int[] rankOfNode;
    private final MemoryBudget budget;
    private final Labels labels;
    private final boolean suitsTable;
    private final AtomicInteger queriesUntilTable = new AtomicInteger();
    private volatile long reportedLabelBytes;
    private volatile long @Nullable [][] table;
    private volatile @Nullable CellBounds bounds;

    Snapshot(Layout layout, int[] linkSeconds, Hierarchy hierarchy, MemoryBudget budget) {
        this.layout = layout;
        this.linkSeconds = linkSeconds;
        this.hierarchy = hierarchy;
        this.budget = budget;
        rankOfNode = hierarchy.rankOfNode();
        labels = new Labels(hierarchy);
        arcSeconds = new int[linkSeconds.length];
        for (int arc = 0; arc < arcSeconds.length; arc++) {
            arcSeconds[arc] = linkSeconds[layout.linkOfArc[arc]];
        }
        fixedBytes = hierarchy.bytes() + 8L * (linkSeconds.length + layout.nodes) + CellBounds.bytes(layout);
        suitsTable = budget.allowsTable(layout.nodes, tableBytes());
    }

    void prepare() {
        if (suitsTable) {
            fillTable();
        }
        bounds();
        if (!suitsTable) {
            Labels.Scratch scratch = new Labels.Scratch(layout.nodes);
            int ranks = Math.min(layout.nodes, PREPARED_LABELS);
            for (int rank = 0; rank < ranks && labels.bytes() < budget.maxBytes / 2; rank++) {
                makeLabel(rank, Labels.OUTWARD, scratch);
            }
        }
    }

    /** The table of {@link Rows#allPairs}, or null if labels are to answer. */
    long @Nullable [][] table() {
        long[][] rows = table;
        if (rows == null && suitsTable && queriesUntilTable.decrementAndGet() < 0) {
            return fillTable();
        }
        return rows;
    }

    private synchronized long[][] fillTable() {
        long[][] rows = table;
        if (rows == null) {
            rows = Rows.allPairs(hierarchy);
            table = rows;
            budget.enforce(this);
        }
        return rows;
    }

    int[] label(int node, int direction, Labels.Scratch scratch) {
        int[] label = labels.peek(rankOfNode[node], direction);
        return label != null ? label : makeLabel(rankOfNode[node], direction, scratch);
    }

    private int[] makeLabel(int rank, int direction, Labels.Scratch scratch) {
        int[] label = labels.make(rank, direction, scratch);
        if (labels.bytes() > reportedLabelBytes + budget.maxBytes / 256) {
            reportedLabelBytes = labels.bytes();
            budget.enforce(this);
        }
        return label;
    }

    CellBounds bounds() {
        CellBounds known = bounds;
        return known != null ? known : findBounds();
    }

    private synchronized CellBounds findBounds() {
        CellBounds known = bounds;
        if (known == null) {
            known = new CellBounds(layout, hierarchy);
            bounds = known;
        }
        return known;
    }

    private long tableBytes() {
        return 2L * layout.nodes * layout.nodes;
    }

    long bytes() {
        return fixedBytes + labels.bytes() + (table == null ? 0 : tableBytes());
    }

    void dropTable() {
        if (table != null) {
            queriesUntilTable.set(QUERIES_TO_EARN_TABLE * layout.nodes);
            table = null;
        }
    }

    /** Forgets labels until this many bytes are freed or none is left. */
    void dropLabels(long bytes) {
        labels.shrinkTo(Math.max(0, labels.bytes() - bytes));
        reportedLabelBytes = labels.bytes();
    }
}
