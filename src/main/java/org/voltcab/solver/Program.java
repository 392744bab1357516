package org.voltcab.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A linear or mixed-integer program that minimises, stated apart from any solver. Variables and constraints are each
 * numbered from 0. Names are free text and serve only the reader of an LP file. A program may be extended and solved
 * again.
 */
public final class Program {
    /** The upper bound of a variable that has none; negate it for a lower bound. */
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    record Variable(String name, double lower, double upper, boolean whole, double cost) {}

    enum Sense {
        AT_MOST,
        AT_LEAST,
        EQUAL
    }

    record Constraint(String name, Sense sense, double limit, SortedMap<Integer, Double> terms) {}

    final List<Variable> variables = new ArrayList<>();
    final List<Constraint> constraints = new ArrayList<>();
    final SortedMap<Integer, Double> starts = new TreeMap<>();
    double constant;
    long nodeLimit = Long.MAX_VALUE;
    double relativeGap;

    public int addBinary(String name, double cost) {
        return addInteger(name, 0, 1, cost);
    }

    public int addInteger(String name, double lower, double upper, double cost) {
        return add(new Variable(name, Math.ceil(lower), Math.floor(upper), true, finite(cost, name)));
    }

    public int addContinuous(String name, double lower, double upper, double cost) {
        return add(new Variable(name, lower, upper, false, finite(cost, name)));
    }

    /** Adds a fixed amount to the objective. */
    public void addConstant(double cost) {
        constant += finite(cost, "the objective");
    }

    /** Adds the constraint "terms ≤ limit", as yet without terms. */
    public int addAtMost(String name, double limit) {
        return add(name, Sense.AT_MOST, limit);
    }

    /** Adds the constraint "terms ≥ limit", as yet without terms. */
    public int addAtLeast(String name, double limit) {
        return add(name, Sense.AT_LEAST, limit);
    }

    /** Adds the constraint "terms = value", as yet without terms. */
    public int addEqual(String name, double value) {
        return add(name, Sense.EQUAL, value);
    }

    /** Adds a term to any constraint. Terms of the same variable add up. */
    public void addTerm(int constraint, int variable, double coefficient) {
        Constraint row = constraints.get(constraint);
        row.terms().merge(Objects.checkIndex(variable, variables.size()), finite(coefficient, row.name()), Double::sum);
    }

    /** Suggests a value from which the search may start. A pure linear program ignores it. */
    public void setStart(int variable, double value) {
        starts.put(variable, finite(value, variables.get(variable).name()));
    }

    /** Stops branching after this many nodes; by default there is no limit. */
    public void setNodeLimit(long nodes) {
        if (nodes < 1) {
            throw new IllegalArgumentException("The node limit must be at least 1, not " + nodes + ".");
        }
        nodeLimit = nodes;
    }

    /** Stops branching once the bound is within this share of the objective; 0 by default. */
    public void setRelativeGap(double gap) {
        if (!(gap >= 0 && gap <= 1)) {
            throw new IllegalArgumentException("The gap must be between 0 and 1, not " + gap + ".");
        }
        relativeGap = gap;
    }

    public int variableCount() {
        return variables.size();
    }

    public int constraintCount() {
        return constraints.size();
    }

    boolean isLinear() {
        return variables.stream().noneMatch(Variable::whole);
    }

    /** Whether the variables' own bounds keep the objective from falling for ever. */
    boolean isBoxed() {
        return variables.stream()
                .noneMatch(v -> (v.cost() > 0 && v.lower() == -INFINITY) || (v.cost() < 0 && v.upper() == INFINITY));
    }

    /** The same constraints without an objective. */
    Program withoutCosts() {
        var copy = new Program();
        variables.forEach(v -> copy.variables.add(new Variable(v.name(), v.lower(), v.upper(), v.whole(), 0)));
        copy.constraints.addAll(constraints);
        copy.nodeLimit = nodeLimit;
        return copy;
    }

    private int add(Variable variable) {
        if (!(variable.lower() <= variable.upper()) || variable.lower() == INFINITY || variable.upper() == -INFINITY) {
            throw new IllegalArgumentException("No value lies within the bounds of " + variable + ".");
        }
        variables.add(variable);
        return variables.size() - 1;
    }

    private int add(String name, Sense sense, double limit) {
        constraints.add(new Constraint(name, sense, finite(limit, name), new TreeMap<>()));
        return constraints.size() - 1;
    }

    private static double finite(double value, String place) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The number " + value + " in " + place + " is not finite.");
        }
        return value;
    }
}
