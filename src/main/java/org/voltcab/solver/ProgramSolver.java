package org.voltcab.solver;

import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Settings;
import org.voltcab.solver.Solution.Status;

/** Solves programs silently, on one thread, and the same way each time. A library loads at its first solve. */
public enum ProgramSolver {
    OR_TOOLS,
    GUROBI;

    /** The back end that the {@code solver} setting names. */
    public static ProgramSolver of(Settings settings) {
        return settings.get(SolverSettings.SOLVER).equals("gurobi") ? GUROBI : OR_TOOLS;
    }

    /**
     * Solves the program. Several threads may call this at once.
     *
     * @throws InputException if the back end's library or licence is missing
     */
    public Solution solve(Program program) {
        Solution solution = run(program);
        if (solution.status() != Status.INFEASIBLE || program.isBoxed()) {
            return solution;
        }
        // Presolve may only know "infeasible or unbounded", which the back ends report as infeasible.
        Solution any = run(program.withoutCosts());
        return any.hasValues() ? Solution.withoutValues(Status.UNBOUNDED) : any;
    }

    private Solution run(Program program) {
        if (this == OR_TOOLS) {
            return OrToolsBackEnd.solve(program);
        }
        try {
            return GurobiBackEnd.solve(program);
        } catch (LinkageError e) {
            throw new InputException(
                    "The setting solver is \"gurobi\", but Gurobi's library did not load (" + e.getMessage()
                            + "). Put the jar of com.gurobi:gurobi on the class path, or set solver to \"or-tools\".",
                    e);
        }
    }
}
