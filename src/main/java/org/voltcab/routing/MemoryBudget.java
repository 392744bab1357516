package org.voltcab.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Keeps each period's snapshot, within a limit on their memory. What was used longest ago goes first. */
final class MemoryBudget {
    final long maxBytes;

    private final int maxTableNodes;
    private final AtomicReferenceArray<@Nullable Snapshot> ofPeriod;
    private final List<Snapshot> kept = new ArrayList<>();

    /** Ticks only when memory grows, so that using a snapshot seldom writes to shared memory. */
    private final AtomicLong clock = new AtomicLong();

    MemoryBudget(int periods, long maxBytes, int maxTableNodes) {
        this.maxBytes = maxBytes;
        this.maxTableNodes = maxTableNodes;
        ofPeriod = new AtomicReferenceArray<>(periods);
    }

    boolean allowsTable(int nodes, long tableBytes) {
        return nodes <= maxTableNodes && tableBytes <= maxBytes / 2;
    }

    @Nullable
    Snapshot use(int period) {
        Snapshot snapshot = ofPeriod.get(period);
        if (snapshot != null && snapshot.lastUse != clock.get()) {
            snapshot.lastUse = clock.get();
        }
        return snapshot;
    }

    synchronized @Nullable Snapshot withTimes(int[] linkSeconds) {
        for (Snapshot snapshot : kept) {
            if (Arrays.equals(snapshot.linkSeconds, linkSeconds)) {
                return snapshot;
            }
        }
        return null;
    }

    synchronized void keep(int period, Snapshot snapshot) {
        ofPeriod.set(period, snapshot);
        enforce(snapshot);
    }

    synchronized long bytes() {
        long bytes = 0;
        for (Snapshot snapshot : kept) {
            bytes += snapshot.bytes();
        }
        return bytes;
    }

    /** Makes room after a snapshot has grown. Its own labels are the last to go. */
    synchronized void enforce(Snapshot grown) {
        grown.lastUse = clock.incrementAndGet();
        kept.remove(grown);
        List<Snapshot> others = oldestFirst();
        kept.add(grown);
        long fixedBytes = 0;
        for (Snapshot snapshot : kept) {
            fixedBytes += snapshot.fixedBytes;
        }
        for (Snapshot old : others) {
            if (fixedBytes > maxBytes / 2) {
                fixedBytes -= old.fixedBytes;
                forget(old);
            }
        }
        for (Snapshot old : others) {
            if (bytes() > maxBytes) {
                old.dropTable();
            }
            shedLabels(old);
        }
        shedLabels(grown);
    }

    private void shedLabels(Snapshot snapshot) {
        long excess = bytes() - maxBytes;
        if (excess > 0) {
            snapshot.dropLabels(excess + maxBytes / 16);
        }
    }

    /** Sorts on a copy of the stamps, which other threads may change meanwhile. */
    private List<Snapshot> oldestFirst() {
        long[] stamps = new long[kept.size()];
        for (int i = 0; i < stamps.length; i++) {
            stamps[i] = kept.get(i).lastUse * stamps.length + i;
        }
        Arrays.sort(stamps);
        List<Snapshot> sorted = new ArrayList<>();
        for (long stamp : stamps) {
            sorted.add(kept.get((int) (stamp % stamps.length)));
        }
        return sorted;
    }

    private void forget(Snapshot snapshot) {
        kept.remove(snapshot);
        snapshot.dropTable();
        snapshot.dropLabels(snapshot.bytes());
        for (int period = 0; period < ofPeriod.length(); period++) {
            ofPeriod.compareAndSet(period, snapshot, null);
        }
    }
}
