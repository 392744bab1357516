package org.voltcab.strategy.assignment;

import java.util.ArrayList;
import java.util.List;
import org.voltcab.solver.MinCostFlow;
import org.voltcab.solver.Program;
import org.voltcab.solver.ProgramSolver;
import org.voltcab.solver.Solution;
import org.voltcab.util.IntList;

/**
 * One period's program, equations 3.11 to 3.19: every taxi goes to one place, a region or a station, among those that
 * it is allowed. Constraints 3.13 to 3.15 are kept by allowing no others. Costs are whole seconds.
 *
 * <p>A region's demand comes in tiers, each with its own cost b for a unit left unmet; the paper has one tier. Each
 * further taxi at a station costs at least as much as the last. Both costs are convex, so the program is a min-cost
 * flow.
 */
final class AssignmentProgram {
    /** The place of a taxi that is left alone, outside every region. */
    static final int NOWHERE = 0;

    private final List<Place> places = new ArrayList<>(List.of(new Region("nowhere", 0, new int[0], 1, 0)));
    private final List<String> taxis = new ArrayList<>();
    private final IntList optionTaxi = new IntList();
    private final IntList optionPlace = new IntList();
    private final IntList optionCost = new IntList();

    private sealed interface Place {
        String name();
    }

    private record Region(String name, int present, int[] shortageCosts, int tierSize, int surplusCost)
            implements Place {}

    private record Station(String name, int freePlugs, int firstWaitCost, int furtherWaitCost) implements Place {
        long costOf(int arrival) {
            return arrival < freePlugs ? 0 : firstWaitCost + (long) (arrival - freePlugs) * furtherWaitCost;
        }
    }

    /**
     * An optimum.
     *
     * @param placeOf by taxi
     */
    record Result(int[] placeOf, long objective) {}

    /**
     * Adds a region, and returns its number among the places.
     *
     * @param present the taxis that count as there without being in the program
     * @param shortageCosts for each tier of {@code tierSize} requests, the cost of one that finds no taxi
     * @param surplusCost the cost of each taxi beyond the demand
     */
    int addRegion(String name, int present, int[] shortageCosts, int tierSize, int surplusCost) {
        places.add(new Region(name, present, shortageCosts, tierSize, surplusCost));
        return places.size() - 1;
    }

    /** Adds a station where taxis beyond the free plugs pay for their wait, and returns its number. */
    int addStation(String name, int freePlugs, int firstWaitCost, int furtherWaitCost) {
        places.add(new Station(name, freePlugs, firstWaitCost, furtherWaitCost));
        return places.size() - 1;
    }

    /** Adds a taxi, which needs at least one {@link #allow}. */
    void addTaxi(String name) {
        taxis.add(name);
    }

    /** Lets the last taxi go to the place at this cost: a in equations 3.8 and 3.9. */
    void allow(int place, int cost) {
        optionTaxi.add(taxis.size() - 1);
        optionPlace.add(place);
        optionCost.add(cost);
    }

    private int[] optionsByPlace() {
        int[] count = new int[places.size()];
        for (int option = 0; option < optionPlace.size(); option++) {
            count[optionPlace.get(option)]++;
        }
        return count;
    }

    Result solveAsFlow(MinCostFlow flow) {
        flow.clear();
        taxis.forEach(taxi -> flow.addNode(1));
        places.forEach(place -> flow.addNode(0));
        int sink = flow.addNode(-taxis.size());
        for (int option = 0; option < optionTaxi.size(); option++) {
            flow.addArc(optionTaxi.get(option), taxis.size() + optionPlace.get(option), 1, optionCost.get(option));
        }
        int[] candidates = optionsByPlace();
        long constant = 0;
        for (int place = 0; place < places.size(); place++) {
            int node = taxis.size() + place;
            if (places.get(place) instanceof Region region) {
                constant += addRegionArcs(flow, region, node, sink, candidates[place]);
            } else if (places.get(place) instanceof Station station) {
                for (int arrival = 0; arrival < candidates[place]; arrival++) {
                    flow.addArc(node, sink, 1, station.costOf(arrival));
                }
            }
        }
        if (!flow.solve()) {
            throw new IllegalStateException("A taxi of the program is allowed no place.");
        }
        int[] placeOf = new int[taxis.size()];
        for (int option = 0; option < optionTaxi.size(); option++) {
            if (flow.flow(option) > 0) {
                placeOf[optionTaxi.get(option)] = optionPlace.get(option);
            }
        }
        return new Result(placeOf, constant + flow.totalCost());
    }

    /** A taxi that arrives saves the cost of the dearest unmet request. Returns the cost if none arrives. */
    private static long addRegionArcs(MinCostFlow flow, Region region, int node, int sink, int candidates) {
        long costIfNone = 0;
        int present = region.present;
        int room = 0;
        for (int cost : region.shortageCosts) {
            int met = Math.min(present, region.tierSize);
            int unmet = region.tierSize - met;
            present -= met;
            costIfNone += (long) unmet * cost;
            if (unmet > 0 && room < candidates) {
                flow.addArc(node, sink, unmet, -cost);
                room += unmet;
            }
        }
        if (room < candidates) {
            flow.addArc(node, sink, candidates, region.surplusCost);
        }
        return costIfNone + (long) present * region.surplusCost;
    }

    Result solveAsZeroOne(ProgramSolver solver) {
        Solution solution = solver.solve(toZeroOne());
        int[] placeOf = new int[taxis.size()];
        for (int option = 0; option < optionTaxi.size(); option++) {
            if (solution.value(option) > 0) {
                placeOf[optionTaxi.get(option)] = optionPlace.get(option);
            }
        }
        return new Result(placeOf, Math.round(solution.objective()));
    }

    /** The program as the paper states it. Variable i is the x of option i. */
    Program toZeroOne() {
        Program program = new Program();
        taxis.forEach(taxi -> program.addEqual("assign " + taxi, 1)); // 3.12
        for (Place place : places) {
            int target = place instanceof Region region // 3.16, with n counted after the assignment
                    ? region.shortageCosts.length * region.tierSize - region.present
                    : 0;
            program.addEqual("count " + place.name(), target);
        }
        for (int option = 0; option < optionTaxi.size(); option++) {
            int place = optionPlace.get(option);
            String name = taxis.get(optionTaxi.get(option)) + " to "
                    + places.get(place).name();
            int x = program.addBinary(name, optionCost.get(option));
            program.addTerm(optionTaxi.get(option), x, 1);
            program.addTerm(taxis.size() + place, x, 1);
        }
        int[] candidates = optionsByPlace();
        for (int place = 0; place < places.size(); place++) {
            int row = taxis.size() + place;
            if (places.get(place) instanceof Region region) {
                for (int cost : region.shortageCosts) {
                    program.addTerm(row, program.addContinuous("shortage " + region.name, 0, region.tierSize, cost), 1);
                }
                int surplus = program.addContinuous("surplus " + region.name, 0, Program.INFINITY, region.surplusCost);
                program.addTerm(row, surplus, -1);
            } else if (places.get(place) instanceof Station station) {
                for (int arrival = 0; arrival < candidates[place]; arrival++) {
                    int y = program.addBinary("arrival at " + station.name, (double) station.costOf(arrival));
                    program.addTerm(row, y, -1);
                }
            }
        }
        return program;
    }
}
