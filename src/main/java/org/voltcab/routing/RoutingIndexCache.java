package org.voltcab.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Keeps each period's index, within a limit on their memory. What was used longest ago goes first. */
final class RoutingIndexCache {
    final long maxBytes;

    private final int maxTableNodes;
    private final AtomicReferenceArray<@Nullable RoutingIndex> ofPeriod;
    private final List<RoutingIndex> kept = new ArrayList<>();

    /** Ticks only when memory grows, so that using an index seldom writes to shared memory. */
    private final AtomicLong clock = new AtomicLong();

    private int serials;

    RoutingIndexCache(int periods, long maxBytes, int maxTableNodes) {
        this.maxBytes = maxBytes;
        this.maxTableNodes = maxTableNodes;
        ofPeriod = new AtomicReferenceArray<>(periods);
    }

    synchronized int nextSerial() {
        return ++serials;
    }

    boolean allowsTable(int nodes, long tableBytes) {
        return nodes <= maxTableNodes && tableBytes <= maxBytes / 2;
    }

    @Nullable
    RoutingIndex use(int period) {
        RoutingIndex index = ofPeriod.get(period);
        if (index != null && index.lastUse != clock.get()) {
            index.lastUse = clock.get();
        }
        return index;
    }

    synchronized @Nullable RoutingIndex withTimes(int[] linkSeconds) {
        for (RoutingIndex index : kept) {
            if (Arrays.equals(index.linkSeconds, linkSeconds)) {
                return index;
            }
        }
        return null;
    }

    synchronized void keep(int period, RoutingIndex index) {
        ofPeriod.set(period, index);
        enforce(index);
    }

    synchronized long bytes() {
        long bytes = 0;
        for (RoutingIndex index : kept) {
            bytes += index.bytes();
        }
        return bytes;
    }

    /** Makes room after an index has grown. Its own labels are the last to go. */
    synchronized void enforce(RoutingIndex grown) {
        grown.lastUse = clock.incrementAndGet();
        kept.remove(grown);
        List<RoutingIndex> others = oldestFirst();
        kept.add(grown);
        long fixedBytes = 0;
        for (RoutingIndex index : kept) {
            fixedBytes += index.fixedBytes;
        }
        for (RoutingIndex old : others) {
            if (fixedBytes > maxBytes / 2) {
                fixedBytes -= old.fixedBytes;
                forget(old);
            }
        }
        for (RoutingIndex old : others) {
            if (bytes() > maxBytes) {
                old.dropTable();
            }
            shedLabels(old);
        }
        shedLabels(grown);
    }

    private void shedLabels(RoutingIndex index) {
        long excess = bytes() - maxBytes;
        if (excess > 0) {
            index.dropLabels(excess + maxBytes / 16);
        }
    }

    /** Sorts on a copy of the stamps, which other threads may change meanwhile. */
    private List<RoutingIndex> oldestFirst() {
        long[] stamps = new long[kept.size()];
        for (int i = 0; i < stamps.length; i++) {
            stamps[i] = kept.get(i).lastUse * stamps.length + i;
        }
        Arrays.sort(stamps);
        List<RoutingIndex> sorted = new ArrayList<>();
        for (long stamp : stamps) {
            sorted.add(kept.get((int) (stamp % stamps.length)));
        }
        return sorted;
    }

    private void forget(RoutingIndex index) {
        kept.remove(index);
        index.dropTable();
        index.dropLabels(index.bytes());
        for (int period = 0; period < ofPeriod.length(); period++) {
            ofPeriod.compareAndSet(period, index, null);
        }
    }
}
