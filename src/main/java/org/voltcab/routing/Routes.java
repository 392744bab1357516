package org.voltcab.routing;

import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;
import org.voltcab.util.Clock;

/**
 * Internal. The routing data of one network, which many runs may share at once. Data is built by the thread that first
 * needs it; no thread is started here.
 */
public final class Routes {
    final Network network;
    final LinkTimes times;
    final Periods periods;
    final MemoryBudget budget;

    private final Object building = new Object();
    private @Nullable Layout layout;
    private int @Nullable [] rankOfNode;

    Routes(Network network, LinkTimes times, long maxBytes, int maxTableNodes) {
        this.network = network;
        this.times = times;
        periods = new Periods(times);
        budget = new MemoryBudget(periods.count(), maxBytes, maxTableNodes);
    }

    /** Builds nothing yet. The data will keep to about a third of the heap. */
    public static Routes of(Network network, LinkTimes times) {
        return new Routes(network, times, Runtime.getRuntime().maxMemory() / 3, Layout.MAX_TABLE_NODES);
    }

    /** A view for one thread. */
    public Travel newTravel() {
        return new Router(this, layout());
    }

    /** Builds the data for departures at this time now, and not at the first query. */
    public void prepare(int atSeconds) {
        snapshot(periods.at(atSeconds)).prepare();
    }

    private synchronized Layout layout() {
        if (layout == null) {
            layout = new Layout(network);
        }
        return layout;
    }

    Snapshot snapshot(int period) {
        Snapshot snapshot = budget.use(period);
        if (snapshot != null) {
            return snapshot;
        }
        int[] linkSeconds = new int[network.linkCount()];
        for (int link = 0; link < linkSeconds.length; link++) {
            // A link of no time would let a path circle for ever, and one of more than a day could overflow a sum.
            linkSeconds[link] = Math.max(1, Math.min(Clock.DAY, times.seconds(link, periods.firstSecond(period))));
        }
        synchronized (building) {
            snapshot = budget.withTimes(linkSeconds);
            if (snapshot == null) {
                Hierarchy hierarchy = rankOfNode == null
                        ? Contraction.of(layout(), linkSeconds)
                        : Contraction.inOrder(layout(), linkSeconds, rankOfNode);
                rankOfNode = hierarchy.rankOfNode();
                snapshot = new Snapshot(layout(), linkSeconds, hierarchy, budget);
            }
            budget.keep(period, snapshot);
            return snapshot;
        }
    }
}
