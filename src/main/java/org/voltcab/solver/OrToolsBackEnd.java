package org.voltcab.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import org.voltcab.scenario.InputException;
import org.voltcab.solver.Program.Sense;
import org.voltcab.solver.Solution.Status;

/** OR-Tools: GLOP for linear programs and SCIP for the rest. Both use one thread. */
final class OrToolsBackEnd {
    private OrToolsBackEnd() {}

    static Solution solve(Program program) {
        boolean linear = program.isLinear();
        MPSolver solver = create(linear ? "GLOP" : "SCIP");
        var parameters = new MPSolverParameters();
        try {
            MPVariable[] variables = addVariables(solver, program);
            MPConstraint[] constraints = program.constraints.stream()
                    .map(constraint -> add(solver, constraint, variables))
                    .toArray(MPConstraint[]::new);
            if (!linear) {
                parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, program.relativeGap);
                guideSearch(solver, program, variables);
            }
            MPSolver.ResultStatus status = solver.solve(parameters);
            if (status == MPSolver.ResultStatus.INFEASIBLE || status == MPSolver.ResultStatus.UNBOUNDED) {
                return Solution.withoutValues(Status.INFEASIBLE);
            }
            if (status == MPSolver.ResultStatus.NOT_SOLVED && !linear) {
                return Solution.withoutValues(Status.UNKNOWN);
            }
            boolean optimal = status == MPSolver.ResultStatus.OPTIMAL;
            if (!optimal && (linear || status != MPSolver.ResultStatus.FEASIBLE)) {
                throw new IllegalStateException("OR-Tools ended with the status " + status + ".");
            }
            double[] values = Arrays.stream(variables)
                    .mapToDouble(MPVariable::solutionValue)
                    .toArray();
            if (linear) {
                double[] duals = Arrays.stream(constraints)
                        .mapToDouble(MPConstraint::dualValue)
                        .toArray();
                return Solution.ofLinear(program, values, duals);
            }
            return Solution.ofInteger(
                    program, optimal, values, solver.objective().bestBound());
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    private static MPSolver create(String name) {
        try {
            Loader.loadNativeLibraries();
            return MPSolver.createSolver(name);
        } catch (UnsatisfiedLinkError | RuntimeException e) {
            throw new InputException(
                    "OR-Tools' native library did not load (" + e.getMessage() + "). It is unpacked into "
                            + System.getProperty("java.io.tmpdir")
                            + ": set java.io.tmpdir to a folder with free space in which programs may run.",
                    e);
        }
    }

    private static MPVariable[] addVariables(MPSolver solver, Program program) {
        MPObjective objective = solver.objective();
        objective.setOffset(program.constant);
        var variables = new MPVariable[program.variableCount()];
        for (int i = 0; i < variables.length; i++) {
            Program.Variable variable = program.variables.get(i);
            variables[i] = solver.makeVar(variable.lower(), variable.upper(), variable.whole(), "");
            objective.setCoefficient(variables[i], variable.cost());
        }
        return variables;
    }

    private static MPConstraint add(MPSolver solver, Program.Constraint constraint, MPVariable[] variables) {
        MPConstraint row = solver.makeConstraint(
                constraint.sense() == Sense.AT_MOST ? -Program.INFINITY : constraint.limit(),
                constraint.sense() == Sense.AT_LEAST ? Program.INFINITY : constraint.limit());
        constraint.terms().forEach((variable, coefficient) -> row.setCoefficient(variables[variable], coefficient));
        return row;
    }

    private static void guideSearch(MPSolver solver, Program program, MPVariable[] variables) {
        // SCIP would otherwise take Ctrl-C away from the JVM.
        String options = "misc/catchctrlc = FALSE\nlimits/totalnodes = " + program.nodeLimit + "\n";
        if (!solver.setSolverSpecificParametersAsString(options)) {
            throw new IllegalStateException("SCIP refused the options " + options);
        }
        solver.setHint(
                program.starts.keySet().stream().map(i -> variables[i]).toArray(MPVariable[]::new),
                program.starts.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }
}
