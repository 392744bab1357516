package org.voltcab.strategy.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.voltcab.solver.Program;
import org.voltcab.solver.ProgramSolver;
import org.voltcab.solver.Solution;

/**
 * The 0-1 program of a round: at most one trip for each taxi and each request, at the least sum of the trips' costs and
 * a penalty for each request left out.
 */
final class TripAssignment {
    /** Up to this many trips are all left to branch and bound. Of more, those whole in the relaxation are fixed. */
    private static final int EXACT_TRIPS = 300;

    private static final int NODE_LIMIT = 200;
    private static final double TOLERANCE = 1e-6;

    /** Larger trips first, and then cheaper ones. */
    private static final Comparator<Trip> GREEDY_ORDER =
            Comparator.<Trip>comparingInt(trip -> -trip.requests().size()).thenComparingLong(Trip::cost);

    private final ProgramSolver solver;
    private final long penalty;

    TripAssignment(ProgramSolver solver, long penalty) {
        this.solver = solver;
        this.penalty = penalty;
    }

    List<Trip> choose(List<Trip> offered, int requestCount) {
        List<Trip> trips = offered.stream().filter(trip -> netCost(trip) < 0).toList();
        List<Trip> greedy = greedy(trips);
        if (netCost(greedy) <= lowerBound(trips, requestCount) + TOLERANCE) {
            return greedy;
        }
        // The relaxation is nearly a matching, so most of its values are whole, and often all.
        Solution relaxed = solver.solve(program(trips, false));
        List<Trip> chosen = whole(trips, relaxed);
        if (netCost(chosen) >= relaxed.objective() + 0.5) {
            if (trips.size() <= EXACT_TRIPS) {
                chosen.clear();
            }
            Taken taken = new Taken();
            chosen.forEach(taken::take);
            chosen.addAll(branch(trips.stream().filter(taken::allows).toList()));
        }
        return netCost(chosen) <= netCost(greedy) ? chosen : greedy;
    }

    private List<Trip> branch(List<Trip> trips) {
        List<Trip> greedy = greedy(trips);
        Set<Trip> start = Collections.newSetFromMap(new IdentityHashMap<>());
        start.addAll(greedy);
        Program program = program(trips, true);
        for (int i = 0; i < trips.size(); i++) {
            program.setStart(i, start.contains(trips.get(i)) ? 1 : 0);
        }
        program.setNodeLimit(NODE_LIMIT);
        Solution solution = solver.solve(program);
        return solution.hasValues() ? whole(trips, solution) : greedy;
    }

    private static List<Trip> greedy(List<Trip> trips) {
        Taken taken = new Taken();
        List<Trip> chosen = new ArrayList<>();
        for (Trip trip : trips.stream().sorted(GREEDY_ORDER).toList()) {
            if (taken.allows(trip)) {
                taken.take(trip);
                chosen.add(trip);
            }
        }
        return chosen;
    }

    /** No request can do better than its share of its best trip. */
    private double lowerBound(List<Trip> trips, int requestCount) {
        double[] least = new double[requestCount];
        for (Trip trip : trips) {
            double share = (double) netCost(trip) / trip.requests().size();
            trip.requests().forEach(request -> least[request] = Math.min(least[request], share));
        }
        return Arrays.stream(least).sum();
    }

    private Program program(List<Trip> trips, boolean whole) {
        Program program = new Program();
        Map<Integer, Integer> rowOfTaxi = new HashMap<>();
        Map<Integer, Integer> rowOfRequest = new HashMap<>();
        for (Trip trip : trips) {
            double cost = (double) netCost(trip);
            int variable = whole ? program.addBinary("trip", cost) : program.addContinuous("trip", 0, 1, cost);
            program.addTerm(rowOfTaxi.computeIfAbsent(trip.taxi(), key -> program.addAtMost("taxi", 1)), variable, 1);
            for (int request : trip.requests()) {
                program.addTerm(
                        rowOfRequest.computeIfAbsent(request, key -> program.addAtMost("request", 1)), variable, 1);
            }
        }
        return program;
    }

    private static List<Trip> whole(List<Trip> trips, Solution solution) {
        List<Trip> chosen = new ArrayList<>();
        for (int i = 0; i < trips.size(); i++) {
            if (solution.value(i) > 1 - TOLERANCE) {
                chosen.add(trips.get(i));
            }
        }
        return chosen;
    }

    /** The trip's cost, less the penalties that it saves. */
    private long netCost(Trip trip) {
        return trip.cost() - penalty * trip.requests().size();
    }

    private double netCost(List<Trip> trips) {
        return (double) trips.stream().mapToLong(this::netCost).sum();
    }

    /** The taxis and requests that have a trip. */
    private static final class Taken {
        private final BitSet taxis = new BitSet();
        private final BitSet requests = new BitSet();

        boolean allows(Trip trip) {
            return !taxis.get(trip.taxi()) && trip.requests().stream().noneMatch(requests::get);
        }

        void take(Trip trip) {
            taxis.set(trip.taxi());
            trip.requests().forEach(requests::set);
        }
    }
}
