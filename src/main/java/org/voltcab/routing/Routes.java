package org.voltcab.routing;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;
import org.voltcab.util.IntList;
import org.voltcab.util.LongHeap;

/** Internal. The routing data of one network, which many runs may share at once. */
public final class Routes {
    private final Network network;
    private final LinkTimes times;
    private final int[] starts;
    private final Map<Long, int[]> rows = new ConcurrentHashMap<>();

    private Routes(Network network, LinkTimes times) {
        this.network = network;
        this.times = times;
        IntList list = new IntList();
        list.add(-1);
        for (int at : times.changeTimes()) {
            list.add(at);
        }
        starts = list.toArray();
    }

    public static Routes of(Network network, LinkTimes times) {
        return new Routes(network, times);
    }

    /** A view for one thread. */
    public Travel newTravel() {
        return new View();
    }

    /** Builds the data for departures at this time now. */
    public void prepare(int atSeconds) {
        if (network.nodeCount() > 0) {
            row(0, start(atSeconds));
        }
    }

    private int start(int at) {
        int found = Arrays.binarySearch(starts, at);
        return starts[found >= 0 ? found : Math.max(0, -found - 2)];
    }

    private int[] row(int target, int start) {
        if ((long) rows.size() * network.nodeCount() > 100_000_000) {
            rows.clear();
        }
        return rows.computeIfAbsent((long) start * network.nodeCount() + target, key -> {
            int[] row = new int[network.nodeCount()];
            Arrays.fill(row, Travel.UNREACHABLE);
            LongHeap heap = new LongHeap();
            row[target] = 0;
            heap.push(0, target);
            while (!heap.isEmpty()) {
                int seconds = heap.leastKey();
                int node = heap.pop();
                for (int i = 0; seconds == row[node] && i < network.inDegree(node); i++) {
                    int link = network.inLink(node, i);
                    int via = seconds + times.seconds(link, start);
                    if (via < row[network.fromNode(link)]) {
                        row[network.fromNode(link)] = via;
                        heap.push(via, network.fromNode(link));
                    }
                }
            }
            return row;
        });
    }

    private final class View implements Travel {
        @Override
        public Network network() {
            return network;
        }

        @Override
        public LinkTimes linkTimes() {
            return times;
        }

        @Override
        public int seconds(int from, int to, int depart) {
            int start = start(depart);
            int between = row(network.fromNode(to), start)[network.toNode(from)];
            return from == to ? 0 : Math.min(UNREACHABLE, between + times.seconds(to, start));
        }

        @Override
        public int[] path(int from, int to, int depart) {
            if (seconds(from, to, depart) == UNREACHABLE) {
                throw new IllegalArgumentException("There is no route.");
            }
            int start = start(depart);
            int[] row = row(network.fromNode(to), start);
            IntList links = new IntList();
            int node = network.toNode(from);
            for (int i = 0; from != to && row[node] > 0; ) {
                int link = network.outLink(node, i++);
                if (row[network.toNode(link)] + times.seconds(link, start) == row[node]) {
                    links.add(link);
                    node = network.toNode(link);
                    i = 0;
                }
            }
            if (from != to) {
                links.add(to);
            }
            return links.toArray();
        }

        @Override
        public double meters(int from, int to, int depart) {
            double meters = 0;
            for (int link : path(from, to, depart)) {
                meters += network.meters(link);
            }
            return meters;
        }

        @Override
        public Nearby newNearby(int capacity) {
            return new Scan(this, capacity);
        }
    }

    private static final class Scan implements Nearby {
        private final Travel travel;
        private final int[] links;
        private final int[] ready;
        private final IntList found = new IntList();
        private final LongHeap heap = new LongHeap();
        private int size;

        Scan(Travel travel, int capacity) {
            this.travel = travel;
            links = new int[capacity];
            ready = new int[capacity];
            Arrays.fill(links, -1);
        }

        @Override
        public void put(int item, int link, int readySeconds) {
            size += contains(item) ? 0 : 1;
            links[item] = link;
            ready[item] = readySeconds;
        }

        @Override
        public void remove(int item) {
            size -= contains(item) ? 1 : 0;
            links[item] = -1;
        }

        @Override
        public boolean contains(int item) {
            return links[item] >= 0;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public int nearestTo(int link, int now, int limit, int maxSeconds, IntPredicate accept) {
            for (int item = 0; item < links.length; item++) {
                if (contains(item)) {
                    heap.push(Math.max(0, ready[item] - now) + travel.seconds(links[item], link, now), item);
                }
            }
            return take(limit, maxSeconds, accept);
        }

        @Override
        public int nearestFrom(int link, int now, int limit, int maxSeconds, IntPredicate accept) {
            for (int item = 0; item < links.length; item++) {
                if (contains(item)) {
                    heap.push(travel.seconds(link, links[item], now), item);
                }
            }
            return take(limit, maxSeconds, accept);
        }

        private int take(int limit, int maxSeconds, IntPredicate accept) {
            found.clear();
            while (found.size() / 2 < limit && heap.leastKey() <= Math.min(maxSeconds, Travel.UNREACHABLE - 1)) {
                int seconds = heap.leastKey();
                int item = heap.pop();
                if (accept.test(item)) {
                    found.add(item);
                    found.add(seconds);
                }
            }
            heap.clear();
            return found.size() / 2;
        }

        @Override
        public int item(int rank) {
            return found.get(2 * rank);
        }

        @Override
        public int seconds(int rank) {
            return found.get(2 * rank + 1);
        }
    }
}
