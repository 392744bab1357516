package org.voltcab.solver;

/** What a solver found out about a {@link Program}. */
public final class Solution {
    /** How the search ended. */
    public enum Status {
        /** The values are optimal, within the program's relative gap. */
        OPTIMAL,
        /** The node limit ended the search after it had found values. */
        FEASIBLE,
        /** The node limit ended the search before it had found any. */
        UNKNOWN,
        INFEASIBLE,
        UNBOUNDED
    }

    private final Status status;
    private final double objective;
    private final double bound;
    private final double[] values;
    private final double[] duals;

    private Solution(Status status, double objective, double bound, double[] values, double[] duals) {
        this.status = status;
        this.objective = objective;
        this.bound = bound;
        this.values = values;
        this.duals = duals;
    }

    static Solution withoutValues(Status status) {
        double objective = status == Status.UNBOUNDED ? -Program.INFINITY : Program.INFINITY;
        double bound = status == Status.INFEASIBLE ? Program.INFINITY : -Program.INFINITY;
        return new Solution(status, objective, bound, new double[0], new double[0]);
    }

    static Solution ofLinear(Program program, double[] values, double[] duals) {
        double objective = cost(program, values);
        return new Solution(Status.OPTIMAL, objective, objective, values, duals);
    }

    /** Rounds the whole variables, which solvers return only to within a tolerance. */
    static Solution ofInteger(Program program, boolean optimal, double[] values, double bound) {
        for (int i = 0; i < values.length; i++) {
            if (program.variables.get(i).whole()) {
                values[i] = (double) Math.round(values[i]);
            }
        }
        double objective = cost(program, values);
        Status status = optimal ? Status.OPTIMAL : Status.FEASIBLE;
        return new Solution(status, objective, Math.min(bound, objective), values, new double[0]);
    }

    public Status status() {
        return status;
    }

    public boolean hasValues() {
        return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }

    /** The cost of the values; infinite if there are none. */
    public double objective() {
        return objective;
    }

    /** No solution costs less than this, to within the solver's tolerances. */
    public double bound() {
        return bound;
    }

    /** A variable's value, which is exactly whole for binary and integer variables. */
    public double value(int variable) {
        if (!hasValues()) {
            throw new IllegalStateException("A solution with the status " + status + " has no values.");
        }
        return values[variable];
    }

    /** The change in the objective per unit added to the constraint's limit. */
    public double dual(int constraint) {
        if (duals.length == 0) {
            throw new IllegalStateException("Only a solved program without whole variables has duals.");
        }
        return duals[constraint];
    }

    private static double cost(Program program, double[] values) {
        double total = program.constant;
        for (int i = 0; i < values.length; i++) {
            total += program.variables.get(i).cost() * values[i];
        }
        return total;
    }
}
