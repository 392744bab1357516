package org.voltcab.planning.siting;

import java.util.BitSet;
import org.voltcab.solver.Program;
import org.voltcab.solver.ProgramSolver;
import org.voltcab.solver.Solution;

/** One solve of the p-median model: local search and a Lagrangian bound, then a 0-1 program for the gap they leave. */
final class MedianSearch {
    private static final int MAX_CLIMBS = 1000;
    private static final int CLIMBS_PER_RESTART = 50;
    private static final double ROUNDING = 1e-10;

    private final Ranking ranking;
    private final int stations;
    private final double gap;
    private final SwapSearch swaps;
    private BitSet plan;
    private double cost;
    private double bound;

    /** Starts from sites that serve every point. */
    MedianSearch(Ranking ranking, int stations, double gap, BitSet start) {
        this.ranking = ranking;
        this.stations = stations;
        this.gap = gap;
        swaps = new SwapSearch(ranking, stations);
        plan = swaps.improve(start);
        cost = ranking.total(plan);
    }

    BitSet plan() {
        return plan;
    }

    double bound() {
        return Math.min(bound, cost);
    }

    void run(ProgramSolver solver, long nodeLimit) {
        var relaxation = new LagrangianBound(ranking, stations, plan);
        bound = Math.max(0, relaxation.bound());
        for (int climb = 1; climb <= MAX_CLIMBS && !isProven() && relaxation.climb(cost); climb++) {
            bound = Math.max(bound, relaxation.bound());
            if (climb % CLIMBS_PER_RESTART == 0) {
                offer(relaxation.chosen());
            }
        }
        offer(relaxation.chosen());
        if (!isProven()) {
            branch(new MedianProgram(relaxation.reduce(cost), stations, plan, relaxation), solver, nodeLimit);
        }
    }

    private void branch(MedianProgram model, ProgramSolver solver, long nodeLimit) {
        boolean unfinished = true;
        while (unfinished) {
            Program program = model.state(plan, nodeLimit);
            program.setRelativeGap(gap);
            Solution solution = solver.solve(program);
            if (!solution.hasValues()) {
                return;
            }
            bound = Math.max(bound, solution.bound() / MedianProgram.START_COST * cost);
            BitSet found = SiteProgram.openSites(ranking, solution);
            offer(found);
            unfinished = !isProven() && model.deepenFor(found);
        }
    }

    private void offer(BitSet start) {
        BitSet improved = swaps.improve(start);
        double total = ranking.total(improved);
        if (total < cost) {
            plan = improved;
            cost = total;
        }
    }

    private boolean isProven() {
        return cost - bound <= Math.max(gap, ROUNDING) * cost;
    }
}
