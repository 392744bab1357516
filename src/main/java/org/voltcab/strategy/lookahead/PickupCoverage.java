package org.voltcab.strategy.lookahead;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.voltcab.collections.IntList;
import org.voltcab.control.View;
import org.voltcab.routing.Nearby;
import org.voltcab.scenario.Request;
import org.voltcab.strategy.toolkit.DemandZones;
import org.voltcab.strategy.toolkit.LinkClusters;

/**
 * How well the free taxis cover the places where rides begin, in cells much smaller than the zones. Each cell knows its
 * few nearest taxis. Any of them may be gone when a request comes, so the second and third also count, for less.
 */
final class PickupCoverage {
    private static final int MOST_CELLS = 1200;
    private static final double CELLS_PER_TAXI = 2;
    private static final int LEAST_PICKUPS_PER_CELL = 4;
    private static final int SAMPLED_PICKUPS = 16_000;

    /** A taxi covers so many cells, as far as they lie within this drive. */
    private static final int COVERED_CELLS = Long.SIZE;

    private static final int COVERED_SECONDS = 480;

    /** The drive to a cell is the mean of those to so many of its pickups. */
    private static final int MEMBERS = 3;

    /** The taxis that count for a cell. One more is kept, so that any one can be left out. */
    private static final int RANKS = 3;

    /** The chance that a taxi is gone by the time that it is needed. */
    private static final double GONE_SHARE = 0.35;

    private static final int NOBODY = -1;
    private static final int SECONDS_SHIFT = 20;

    private final LinkClusters cells;
    private final int[] centreLinks;
    private final int[] zoneOfCell;
    private final int[][] cellsOfZone;
    private final double[] shareOfZone;
    private final int[][] covered;
    private final int[][] seconds;
    private final double[] rates;
    private final float[] costOfSeconds = new float[COVERED_SECONDS + 1];

    /** For each cell, its nearest taxis and what an approach by each costs. */
    private final int[] rankedTaxi;

    private final float[] rankedCost;
    /** For each cell, the pairs that cover it, the nearest first; see {@link #pair}. */
    private final int[][] coveredFrom;
    /** For each cell, a bit for each covered cell where a taxi from here could be ranked. Costs only fall in a round. */
    private final long[] inReach;
    /** The taxis counted in each cell, as chains. */
    private final int[] lastCounted;

    private final int[] countedBefore;
    private final int[] delayOfTaxi;

    /** The days must have a request. An approach of so many seconds has the given cost, which must not fall. */
    PickupCoverage(View view, DemandZones zones, List<List<Request>> days, DoubleUnaryOperator approachCost) {
        int known = days.stream().mapToInt(List::size).sum();
        int stride = 1 + known / SAMPLED_PICKUPS;
        int[] pickups = days.stream()
                .flatMapToInt(day -> IntStream.iterate(0, i -> i < day.size(), i -> i + stride)
                        .map(i -> day.get(i).fromLink()))
                .toArray();
        double wanted =
                Math.min(CELLS_PER_TAXI * view.taxis().size(), 1 + (double) pickups.length / LEAST_PICKUPS_PER_CELL);
        cells = LinkClusters.around(view.world().network(), pickups, (int) Math.min(MOST_CELLS, wanted), 1);
        int[][] members = cells.split(pickups);
        int count = members.length;
        centreLinks = new int[count];
        Arrays.setAll(centreLinks, cell -> cells.mostCentral(cell, members[cell].length > 0 ? members[cell] : pickups));
        zoneOfCell = Arrays.stream(centreLinks).map(zones::of).toArray();
        cellsOfZone = new int[zones.count()][];
        shareOfZone = new double[count];
        for (int zone = 0; zone < cellsOfZone.length; zone++) {
            int own = zone;
            cellsOfZone[zone] = IntStream.range(0, count)
                    .filter(cell -> zoneOfCell[cell] == own)
                    .toArray();
            double sum = Arrays.stream(cellsOfZone[zone])
                    .map(cell -> members[cell].length)
                    .sum();
            for (int cell : cellsOfZone[zone]) {
                shareOfZone[cell] = members[cell].length / Math.max(1, sum);
            }
        }
        covered = new int[count][];
        seconds = new int[count][];
        measure(view, members);
        for (int approach = 0; approach <= COVERED_SECONDS; approach++) {
            costOfSeconds[approach] = (float) approachCost.applyAsDouble(approach);
        }
        rates = new double[count];
        rankedTaxi = new int[count * (RANKS + 1)];
        rankedCost = new float[rankedTaxi.length];
        coveredFrom = coveringPairs();
        inReach = new long[count];
        lastCounted = new int[count];
        countedBefore = new int[view.taxis().size()];
        delayOfTaxi = new int[view.taxis().size()];
    }

    private int[][] coveringPairs() {
        IntList[] pairs = new IntList[covered.length];
        Arrays.setAll(pairs, cell -> new IntList());
        for (int cell = 0; cell < covered.length; cell++) {
            for (int i = 0; i < covered[cell].length; i++) {
                pairs[covered[cell][i]].add(pair(seconds[cell][i], cell, i));
            }
        }
        int[][] sorted = Arrays.stream(pairs).map(IntList::toArray).toArray(int[][]::new);
        Arrays.stream(sorted).forEach(Arrays::sort);
        return sorted;
    }

    /** The drive from a cell to one that it covers, that cell itself, and the place in its list. */
    private static int pair(int driveSeconds, int cell, int place) {
        return driveSeconds << SECONDS_SHIFT | cell * COVERED_CELLS + place;
    }

    private void measure(View view, int[][] members) {
        Nearby centres = view.travel().newNearby(centreLinks.length);
        for (int cell = 0; cell < centreLinks.length; cell++) {
            centres.put(cell, centreLinks[cell], 0);
        }
        for (int cell = 0; cell < centreLinks.length; cell++) {
            int from = centreLinks[cell];
            int found = centres.nearestFrom(from, view.now(), COVERED_CELLS, COVERED_SECONDS, any -> true);
            covered[cell] = IntStream.range(0, found).map(centres::item).toArray();
            seconds[cell] = Arrays.stream(covered[cell])
                    .map(to -> meanSeconds(view, from, members[to]))
                    .toArray();
        }
    }

    private static int meanSeconds(View view, int fromLink, int[] links) {
        int tried = Math.min(MEMBERS, links.length);
        int sum = 0;
        for (int i = 0; i < tried; i++) {
            int link = links[(2 * i + 1) * links.length / (2 * tried)];
            sum += Math.min(COVERED_SECONDS, view.travel().seconds(fromLink, link, view.now()));
        }
        return tried == 0 ? COVERED_SECONDS : sum / tried;
    }

    /** Forgets all taxis, and takes the requests a second of each zone. */
    void begin(double[] zoneRates) {
        Arrays.setAll(rates, cell -> shareOfZone[cell] * zoneRates[zoneOfCell[cell]]);
        Arrays.fill(rankedTaxi, NOBODY);
        Arrays.fill(rankedCost, costOfSeconds[COVERED_SECONDS]);
        Arrays.fill(lastCounted, NOBODY);
        Arrays.fill(inReach, 0);
    }

    /** After {@link #begin}, counts a taxi that is free in the cell after so many seconds. */
    void count(int taxi, int cell, int delaySeconds) {
        countedBefore[taxi] = lastCounted[cell];
        lastCounted[cell] = taxi;
        delayOfTaxi[taxi] = delaySeconds;
    }

    /** Ends the count. Each cell looks outward only as far as its nearest taxis. */
    void rank() {
        for (int cell = 0; cell < coveredFrom.length; cell++) {
            int last = cell * (RANKS + 1) + RANKS;
            for (int pair : coveredFrom[cell]) {
                int drive = pair >> SECONDS_SHIFT;
                if (costOfSeconds[drive] > rankedCost[last]) {
                    break;
                }
                int from = (pair - (drive << SECONDS_SHIFT)) / COVERED_CELLS;
                inReach[from] |= 1L << pair;
                for (int taxi = lastCounted[from]; taxi != NOBODY; taxi = countedBefore[taxi]) {
                    offer(last, taxi, costOfSeconds[Math.min(COVERED_SECONDS, drive + delayOfTaxi[taxi])], taxi);
                }
            }
        }
    }

    /** Ranks a taxi for the cell whose ranks end at {@code last}. At equal cost it passes the taxis above {@code turn}. */
    private void offer(int last, int taxi, float cost, int turn) {
        int at = last + 1;
        for (; at > last - RANKS && passes(at - 1, cost, turn); at--) {
            if (at <= last) {
                rankedCost[at] = rankedCost[at - 1];
                rankedTaxi[at] = rankedTaxi[at - 1];
            }
        }
        if (at <= last) {
            rankedCost[at] = cost;
            rankedTaxi[at] = taxi;
        }
    }

    private boolean passes(int at, float cost, int turn) {
        return cost < rankedCost[at] || (cost == rankedCost[at] && turn < rankedTaxi[at]);
    }

    int cellOf(int link) {
        return cells.of(link);
    }

    int centreLink(int cell) {
        return centreLinks[cell];
    }

    int[] cellsOf(int zone) {
        return cellsOfZone[zone];
    }

    /** The cells around this one, the nearest first. */
    int[] around(int cell) {
        return covered[cell];
    }

    /** Counts a taxi that is sent to the cell during the round. */
    void add(int taxi, int cell) {
        for (long left = inReach[cell]; left != 0; left &= left - 1) {
            int i = Long.numberOfTrailingZeros(left);
            offer(covered[cell][i] * (RANKS + 1) + RANKS, taxi, costOfSeconds[seconds[cell][i]], Integer.MAX_VALUE);
        }
    }

    void remove(int taxi, int cell) {
        for (int other : covered[cell]) {
            int last = other * (RANKS + 1) + RANKS;
            int at = last - RANKS;
            while (at <= last && rankedTaxi[at] != taxi) {
                at++;
            }
            for (; at < last; at++) {
                rankedCost[at] = rankedCost[at + 1];
                rankedTaxi[at] = rankedTaxi[at + 1];
            }
            if (at == last) {
                rankedTaxi[last] = NOBODY;
            }
        }
    }

    /** The cost of approaches that a taxi in the cell saves each second, beside all the other taxis. */
    double saving(int taxi, int cell) {
        double sum = 0;
        for (long left = inReach[cell]; left != 0; left &= left - 1) {
            int i = Long.numberOfTrailingZeros(left);
            float cost = costOfSeconds[seconds[cell][i]];
            int at = covered[cell][i] * (RANKS + 1);
            double weight = rates[covered[cell][i]];
            for (int rank = 0; rank < RANKS; rank++, at++, weight *= GONE_SHARE) {
                at += rankedTaxi[at] == taxi ? 1 : 0;
                sum += weight * Math.max(0, rankedCost[at] - cost);
            }
        }
        return (1 - GONE_SHARE) * (1 - GONE_SHARE) * sum;
    }
}
