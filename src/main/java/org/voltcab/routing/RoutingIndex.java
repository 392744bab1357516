package org.voltcab.routing;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The routing data for one set of link times. Labels can answer every query; the table of a small network is a quicker
 * way to the same answers. Both may be dropped at any time to save memory. Thread-safe.
 */
final class RoutingIndex {
    /** A dropped table returns after this many queries a node, by when labels have cost as much as filling it. */
    private static final int QUERIES_TO_EARN_TABLE = 128;

    /** Labels made ahead of need: all of a city's, and of a huge network the upper ones that every query shares. */
    private static final int PREPARED_LABELS = 40_000;

    /** Above 0, and that of no other index of its cache. */
    final int serial;

    final int[] linkSeconds;
    final int[] arcSeconds;

    /** The memory that stays until the whole index goes. */
    final long fixedBytes;

    /** On the clock of {@link RoutingIndexCache}. */
    volatile long lastUse;

    private final RoutingGraph graph;
    private final ContractionHierarchy hierarchy;
    private final int[] rankOfNode;
    private final RoutingIndexCache cache;
    private final HubLabels labels;
    private final boolean suitsTable;
    private final AtomicInteger queriesUntilTable = new AtomicInteger();
    private volatile long reportedLabelBytes;
    private volatile long @Nullable [][] table;
    private volatile @Nullable CellLowerBounds bounds;

    RoutingIndex(RoutingGraph graph, int[] linkSeconds, ContractionHierarchy hierarchy, RoutingIndexCache cache) {
        this.graph = graph;
        this.linkSeconds = linkSeconds;
        this.hierarchy = hierarchy;
        this.cache = cache;
        serial = cache.nextSerial();
        rankOfNode = hierarchy.rankOfNode();
        labels = new HubLabels(hierarchy);
        arcSeconds = new int[graph.linkOfArc.length];
        for (int arc = 0; arc < arcSeconds.length; arc++) {
            arcSeconds[arc] = linkSeconds[graph.linkOfArc[arc]];
        }
        fixedBytes = hierarchy.bytes()
                + 4L * (linkSeconds.length + arcSeconds.length)
                + 8L * graph.nodes
                + CellLowerBounds.bytes(graph);
        suitsTable = cache.allowsTable(graph.nodes, tableBytes());
    }

    void prepare() {
        if (suitsTable) {
            fillTable();
        }
        bounds();
        if (!suitsTable) {
            HubLabels.Scratch scratch = new HubLabels.Scratch(graph.nodes);
            int ranks = Math.min(graph.nodes, PREPARED_LABELS);
            for (int rank = 0; rank < ranks && labels.bytes() < cache.maxBytes / 2; rank++) {
                makeLabel(rank, HubLabels.OUTWARD, scratch);
            }
        }
    }

    /** The table of {@link TravelTimeRows#allPairs}, or null if labels are to answer. */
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
            rows = TravelTimeRows.allPairs(hierarchy);
            table = rows;
            cache.enforce(this);
        }
        return rows;
    }

    int[] label(int node, int direction, HubLabels.Scratch scratch) {
        int[] label = labels.peek(rankOfNode[node], direction);
        return label != null ? label : makeLabel(rankOfNode[node], direction, scratch);
    }

    private int[] makeLabel(int rank, int direction, HubLabels.Scratch scratch) {
        int[] label = labels.make(rank, direction, scratch);
        if (labels.bytes() > reportedLabelBytes + cache.maxBytes / 256) {
            reportedLabelBytes = labels.bytes();
            cache.enforce(this);
        }
        return label;
    }

    CellLowerBounds bounds() {
        CellLowerBounds known = bounds;
        return known != null ? known : findBounds();
    }

    private synchronized CellLowerBounds findBounds() {
        CellLowerBounds known = bounds;
        if (known == null) {
            known = new CellLowerBounds(graph, hierarchy);
            bounds = known;
        }
        return known;
    }

    private long tableBytes() {
        return 2L * graph.nodes * graph.nodes;
    }

    long bytes() {
        return fixedBytes + labels.bytes() + (table == null ? 0 : tableBytes());
    }

    void dropTable() {
        if (table != null) {
            queriesUntilTable.set(QUERIES_TO_EARN_TABLE * graph.nodes);
            table = null;
        }
    }

    /** Forgets labels until this many bytes are freed or none is left. */
    void dropLabels(long bytes) {
        labels.shrinkTo(Math.max(0, labels.bytes() - bytes));
        reportedLabelBytes = labels.bytes();
    }
}
