package org.voltcab.solver;

import java.io.IOException;
import java.util.Map;

/**
 * Writes a program in the CPLEX LP format. Variable 7 with the name "taxi 3→A" becomes {@code x7_taxi_3_A}, and
 * constraints likewise begin with {@code c}, so that no name can be a keyword, a number or a duplicate.
 */
public final class LpWriter {
    private static final int LONGEST_NAME = 80;

    /** A variable fixed at 1, since readers differ on constants and refuse empty sums and sections. */
    private static final String ONE = "one";

    private LpWriter() {}

    public static void write(Program program, Appendable out) throws IOException {
        String[] names = new String[program.variableCount()];
        out.append("Minimize\n cost:\n");
        for (int i = 0; i < names.length; i++) {
            names[i] = name("x", i, program.variables.get(i).name());
            term(out, program.variables.get(i).cost(), names[i]);
        }
        term(out, program.constant, ONE);
        out.append("Subject To\n");
        for (int i = 0; i < program.constraintCount(); i++) {
            constraint(out, i, program.constraints.get(i), names);
        }
        out.append(" constant: " + ONE + " = 1\nBounds\n");
        var binary = new StringBuilder();
        var general = new StringBuilder();
        for (int i = 0; i < names.length; i++) {
            Program.Variable variable = program.variables.get(i);
            if (variable.whole() && variable.lower() == 0 && variable.upper() == 1) {
                binary.append(' ').append(names[i]).append('\n');
                continue;
            }
            out.append(" " + number(variable.lower()) + " <= " + names[i] + " <= " + number(variable.upper()) + "\n");
            if (variable.whole()) {
                general.append(' ').append(names[i]).append('\n');
            }
        }
        out.append(general.isEmpty() ? "" : "General\n").append(general);
        out.append(binary.isEmpty() ? "" : "Binary\n").append(binary);
        out.append("End\n");
    }

    private static void constraint(Appendable out, int index, Program.Constraint constraint, String[] names)
            throws IOException {
        out.append(" " + name("c", index, constraint.name()) + ":\n");
        for (Map.Entry<Integer, Double> term : constraint.terms().entrySet()) {
            term(out, term.getValue(), names[term.getKey()]);
        }
        if (constraint.terms().isEmpty()) {
            term(out, 0, ONE);
        }
        String sense = switch (constraint.sense()) {
            case AT_MOST -> "<=";
            case AT_LEAST -> ">=";
            case EQUAL -> "=";
        };
        out.append("  " + sense + " " + number(constraint.limit()) + "\n");
    }

    private static void term(Appendable out, double coefficient, String name) throws IOException {
        out.append((coefficient < 0 ? "  - " : "  + ") + number(Math.abs(coefficient)) + " " + name + "\n");
    }

    private static String name(String prefix, int index, String text) {
        var name = new StringBuilder(prefix).append(index).append('_');
        for (int i = 0; i < text.length() && name.length() < LONGEST_NAME; i++) {
            char c = text.charAt(i);
            name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
        }
        return name.toString();
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "+inf" : "-inf";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
