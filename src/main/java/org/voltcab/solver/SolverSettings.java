package org.voltcab.solver;

import java.util.List;
import org.voltcab.scenario.Setting;

/** The settings of the solvers. */
public final class SolverSettings {
    public static final Setting<String> SOLVER = Setting.choice(
            "solver",
            "The solver of linear and 0-1 programs: or-tools, or gurobi, which needs your own licence.",
            "or-tools",
            "gurobi");

    public static final List<Setting<?>> ALL = List.of(SOLVER);

    private SolverSettings() {}
}
