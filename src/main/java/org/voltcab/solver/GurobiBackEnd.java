package org.voltcab.solver;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBModel;
import com.gurobi.gurobi.GRBVar;
import java.util.Map;
import org.voltcab.scenario.InputException;
import org.voltcab.solver.Solution.Status;

/** The Gurobi Java API. Each solve takes a licence and gives it back. */
final class GurobiBackEnd {
    private GurobiBackEnd() {}

    static Solution solve(Program program) {
        try {
            var environment = new GRBEnv(true);
            try {
                start(environment);
                var model = new GRBModel(environment);
                try {
                    state(program, model);
                    model.optimize();
                    return read(program, model);
                } finally {
                    model.dispose();
                }
            } finally {
                environment.dispose();
            }
        } catch (GRBException e) {
            if (e.getErrorCode() == GRB.Error.SIZE_LIMIT_EXCEEDED) {
                throw unlicensed(e);
            }
            throw new IllegalStateException("Gurobi failed with error " + e.getErrorCode() + ".", e);
        }
    }

    private static void start(GRBEnv environment) throws GRBException {
        environment.set(GRB.IntParam.OutputFlag, 0);
        environment.set(GRB.IntParam.Threads, 1);
        try {
            environment.start();
        } catch (GRBException e) {
            throw unlicensed(e);
        }
    }

    private static InputException unlicensed(GRBException cause) {
        return new InputException(
                "The setting solver is \"gurobi\", but Gurobi has no licence for this work (" + cause.getMessage()
                        + "). Point GRB_LICENSE_FILE at your gurobi.lic, or set solver to \"or-tools\".",
                cause);
    }

    private static void state(Program program, GRBModel model) throws GRBException {
        var variables = new GRBVar[program.variableCount()];
        for (int i = 0; i < variables.length; i++) {
            Program.Variable v = program.variables.get(i);
            variables[i] = model.addVar(v.lower(), v.upper(), v.cost(), v.whole() ? GRB.INTEGER : GRB.CONTINUOUS, "");
        }
        for (Program.Constraint constraint : program.constraints) {
            var terms = new GRBLinExpr();
            constraint.terms().forEach((variable, coefficient) -> terms.addTerm(coefficient, variables[variable]));
            char sense = switch (constraint.sense()) {
                case AT_MOST -> GRB.LESS_EQUAL;
                case AT_LEAST -> GRB.GREATER_EQUAL;
                case EQUAL -> GRB.EQUAL;
            };
            model.addConstr(terms, sense, constraint.limit(), "");
        }
        model.update();
        for (Map.Entry<Integer, Double> start : program.starts.entrySet()) {
            variables[start.getKey()].set(GRB.DoubleAttr.Start, start.getValue());
        }
        model.set(GRB.DoubleAttr.ObjCon, program.constant);
        model.set(GRB.DoubleParam.MIPGap, program.relativeGap);
        model.set(GRB.DoubleParam.NodeLimit, (double) program.nodeLimit);
    }

    private static Solution read(Program program, GRBModel model) throws GRBException {
        int status = model.get(GRB.IntAttr.Status);
        if (status == GRB.Status.INFEASIBLE || status == GRB.Status.INF_OR_UNBD || status == GRB.Status.UNBOUNDED) {
            return Solution.withoutValues(Status.INFEASIBLE);
        }
        if (status != GRB.Status.OPTIMAL && status != GRB.Status.NODE_LIMIT) {
            throw new IllegalStateException("Gurobi ended with the status " + status + ".");
        }
        if (model.get(GRB.IntAttr.SolCount) == 0) {
            return Solution.withoutValues(Status.UNKNOWN);
        }
        double[] values = model.get(GRB.DoubleAttr.X, model.getVars());
        return program.isLinear()
                ? Solution.ofLinear(program, values, model.get(GRB.DoubleAttr.Pi, model.getConstrs()))
                : Solution.ofInteger(program, status == GRB.Status.OPTIMAL, values, model.get(GRB.DoubleAttr.ObjBound));
    }
}
