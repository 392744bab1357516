package org.voltcab.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Settings;
import org.voltcab.solver.Solution.Status;

class ProgramSolverTest {
    @Nested
    class OrTools extends Contract {
        OrTools() {
            super(Settings.DEFAULTS);
        }
    }

    @Nested
    class Gurobi extends Contract {
        Gurobi() {
            super(Settings.DEFAULTS.with("solver", "gurobi"));
        }

        @BeforeEach
        void needsALicence() {
            try {
                solver.solve(ProgramCase.textbook());
            } catch (InputException e) {
                assertThat(e).hasMessageContainingAll("GRB_LICENSE_FILE", "or-tools");
                abort(e.getMessage());
            }
        }
    }

    @Test
    void aMissingGurobiJarIsNamedWithItsRemedy() throws Exception {
        URL[] ownClasses = {Program.class.getProtectionDomain().getCodeSource().getLocation()};
        try (var loader = new URLClassLoader(ownClasses, ClassLoader.getPlatformClassLoader())) {
            Class<?> solver = loader.loadClass(ProgramSolver.class.getName());
            Class<?> program = loader.loadClass(Program.class.getName());
            Object gurobi = solver.getField("GUROBI").get(null);
            Object empty = program.getConstructor().newInstance();

            assertThatThrownBy(() -> solver.getMethod("solve", program).invoke(gurobi, empty))
                    .cause()
                    .hasMessageContainingAll("com.gurobi:gurobi", "or-tools");
        }
    }

    @Test
    void numbersThatNoSolverAcceptsAreRefusedWhereTheyArise() {
        var program = new Program();

        assertThatThrownBy(() -> program.addBinary("taxi 7", Double.NaN)).hasMessageContaining("taxi 7");
        assertThatThrownBy(() -> program.addInteger("plugs", 0.2, 0.8, 1)).hasMessageContaining("plugs");
    }

    /** What every back end must do. */
    abstract static class Contract {
        final ProgramSolver solver;

        Contract(Settings settings) {
            solver = ProgramSolver.of(settings);
        }

        @Test
        void aLinearProgramHasValuesAndDuals() {
            Solution solution = solver.solve(ProgramCase.textbook());

            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(new double[] {solution.objective(), solution.bound(), solution.value(0), solution.value(1)})
                    .containsExactly(new double[] {-36, -36, 2, 6}, within(1e-7));
            assertThat(new double[] {solution.dual(0), solution.dual(1), solution.dual(2)})
                    .containsExactly(new double[] {0, -1.5, 1}, within(1e-7));
        }

        @Test
        void integerProgramsMatchEnumeration() {
            for (int seed = 0; seed < 100; seed++) {
                ProgramCase known = ProgramCase.random(seed);
                Solution solution = solver.solve(known.program());

                assertThat(solution.objective()).as("seed %d", seed).isEqualTo(known.optimum());
                assertThat(solution.bound()).as("seed %d", seed).isCloseTo(known.optimum(), within(1e-6));
            }
        }

        @Test
        void unboundedIsToldFromInfeasible() {
            for (boolean whole : new boolean[] {false, true}) {
                var program = new Program();
                program.addContinuous("endless", 0, Program.INFINITY, -1);
                int y = whole ? program.addBinary("y", 0) : program.addContinuous("y", 0, 1, 0);
                assertThat(solver.solve(program).status()).isEqualTo(Status.UNBOUNDED);

                program.addTerm(program.addAtLeast("too much", 2), y, 1);
                assertThat(solver.solve(program).status()).isEqualTo(Status.INFEASIBLE);
            }
        }

        @Test
        void anEmptyProgramCostsItsConstant() {
            var program = new Program();
            program.addConstant(4);
            assertThat(solver.solve(program).objective()).isEqualTo(4);

            program.addAtLeast("nothing is at least 1", 1);
            assertThat(solver.solve(program).status()).isEqualTo(Status.INFEASIBLE);
        }

        @Test
        void theNodeLimitEndsAHardSearchUnlessTheStartSolvesIt() {
            assertThat(solver.solve(marketSplit(false, false)).status()).isEqualTo(Status.UNKNOWN);
            assertThat(solver.solve(marketSplit(false, true)).status()).isEqualTo(Status.OPTIMAL);
        }

        @Test
        void aStoppedSearchGivesTheSameValuesAndAValidBoundEachTime() {
            Program program = marketSplit(true, false);
            Solution first = solver.solve(program);
            Solution second = solver.solve(program);

            assertThat(first.status()).isEqualTo(Status.FEASIBLE);
            assertThat(first.bound()).isLessThan(1e-6);
            for (int i = 0; i < program.variableCount(); i++) {
                assertThat(second.value(i)).isEqualTo(first.value(i));
            }
        }

        /** Dense equations that the even variables satisfy, which branching takes very long to find. */
        private static Program marketSplit(boolean slack, boolean start) {
            var random = new Random(1);
            var program = new Program();
            program.setNodeLimit(3);
            for (int i = 0; i < 40; i++) {
                program.addBinary("x", 0);
                if (start) {
                    program.setStart(i, 1 - i % 2);
                }
            }
            for (int r = 0; r < 5; r++) {
                int[] weights = random.ints(40, 1, 100).toArray();
                int sum = 0;
                for (int i = 0; i < 40; i += 2) {
                    sum += weights[i];
                }
                int row = program.addEqual("split", sum);
                for (int i = 0; i < 40; i++) {
                    program.addTerm(row, i, weights[i]);
                }
                if (slack) {
                    program.addTerm(row, program.addContinuous("short", 0, sum, 1), 1);
                }
            }
            return program;
        }
    }
}
