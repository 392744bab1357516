package org.voltcab.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LpWriterTest {
    @TempDir
    Path folder;

    @Test
    void namesStayReadableAndCannotBreakTheSyntax() throws IOException {
        var program = new Program();
        int go = program.addBinary("taxi 3→A", -2.5);
        program.addTerm(program.addAtMost("plugs:\nEnd", 1), go, 1);
        var text = new StringBuilder();
        LpWriter.write(program, text);

        assertThat(text.toString()).isEqualToNormalizingWhitespace("""
                Minimize cost: - 2.5 x0_taxi_3_A + 0 one
                Subject To c0_plugs__End: + 1 x0_taxi_3_A <= 1 constant: one = 1
                Bounds Binary x0_taxi_3_A End""");
    }

    @Test
    void glpkReadsTheFilesAndFindsTheKnownOptima() throws Exception {
        assertThat(optimumByGlpk(ProgramCase.textbook())).isCloseTo(-36, within(1e-7));
        assertThat(optimumByGlpk(new Program())).isZero();
        for (int seed = 0; seed < 40; seed++) {
            ProgramCase known = ProgramCase.random(seed);
            assertThat(optimumByGlpk(known.program())).as("seed %d", seed).isCloseTo(known.optimum(), within(1e-7));
        }
    }

    private double optimumByGlpk(Program program) throws IOException, InterruptedException {
        try (var out = Files.newBufferedWriter(folder.resolve("in.lp"))) {
            LpWriter.write(program, out);
        }
        Process glpk;
        try {
            glpk = new ProcessBuilder("glpsol", "--lp", "in.lp", "--write", "out.txt")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("GLPK's glpsol is not installed (Debian: glpk-utils).");
        }
        String log = new String(glpk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(glpk.waitFor()).as(log).isZero();
        // The line "s mip ROWS COLUMNS STATUS OBJECTIVE" has the status n where no solution exists.
        String[] words = Files.readAllLines(folder.resolve("out.txt")).stream()
                .filter(line -> line.startsWith("s "))
                .findFirst()
                .orElseThrow()
                .split(" ");
        return words[4].equals("n") ? Program.INFINITY : Double.parseDouble(words[words.length - 1]);
    }
}
