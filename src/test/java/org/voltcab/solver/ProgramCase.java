package org.voltcab.solver;

import java.util.List;
import java.util.Random;

/** A small random integer program with awkward names, and its optimum by enumeration (infinite if infeasible). */
record ProgramCase(Program program, double optimum) {
    private static final List<String> NAMES =
            List.of("", "End", "e1", "a + b <= 3:", "\nBounds\n\\", "Straße 出租车", "free", "x".repeat(400));

    static ProgramCase random(long seed) {
        var random = new Random(seed);
        var program = new Program();
        double constant = random.nextInt(9) - 4.5;
        program.addConstant(constant);
        double[] costs = random.ints(1 + random.nextInt(5), -20, 20)
                .mapToDouble(c -> c / 8.0)
                .toArray();
        boolean[] binary = new boolean[costs.length];
        for (int i = 0; i < costs.length; i++) {
            binary[i] = random.nextBoolean();
            program.addInteger(
                    NAMES.get(random.nextInt(NAMES.size())), binary[i] ? 0 : -1, binary[i] ? 1 : 2, costs[i]);
        }
        int[][] rows = new int[random.nextInt(4)][];
        int[] limits = random.ints(rows.length, -2, 3).toArray();
        for (int r = 0; r < rows.length; r++) {
            rows[r] = random.ints(costs.length, -3, 4).toArray();
            String name = NAMES.get(random.nextInt(NAMES.size()));
            int row = switch (r) {
                case 0 -> program.addAtMost(name, limits[r]);
                case 1 -> program.addAtLeast(name, limits[r]);
                default -> program.addEqual(name, limits[r]);
            };
            for (int i = 0; i < costs.length; i++) {
                if (rows[r][i] != 0) {
                    program.addTerm(row, i, rows[r][i] - 1);
                    program.addTerm(row, i, 1);
                }
            }
        }
        return new ProgramCase(program, constant + enumerate(costs, binary, rows, limits));
    }

    private static double enumerate(double[] costs, boolean[] binary, int[][] rows, int[] limits) {
        double best = Program.INFINITY;
        for (int code = 0; code < 1 << 2 * costs.length; code++) {
            double cost = 0;
            int[] sums = new int[rows.length];
            for (int i = 0; i < costs.length; i++) {
                int value = binary[i] ? code >> 2 * i & 1 : (code >> 2 * i & 3) - 1;
                cost += costs[i] * value;
                for (int r = 0; r < rows.length; r++) {
                    sums[r] += rows[r][i] * value;
                }
            }
            boolean holds = true;
            for (int r = 0; r < rows.length; r++) {
                holds &= r == 0 ? sums[r] <= limits[r] : r == 1 ? sums[r] >= limits[r] : sums[r] == limits[r];
            }
            best = holds ? Math.min(best, cost) : best;
        }
        return best;
    }

    /** Maximise 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18: 36 at (2, 6), with the prices 0, 1.5 and 1. */
    static Program textbook() {
        var program = new Program();
        int x = program.addContinuous("x", -Program.INFINITY, Program.INFINITY, -3);
        int y = program.addContinuous("y", 1e-7, Program.INFINITY, -5);
        program.addTerm(program.addAtMost("first", 4), x, 1);
        program.addTerm(program.addAtMost("second", 12), y, 2);
        int third = program.addAtLeast("third, negated", -18);
        program.addTerm(third, x, -3);
        program.addTerm(third, y, -2);
        return program;
    }
}
