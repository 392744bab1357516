package org.voltcab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.voltcab.cli.Shell.voltcab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.voltcab.Mutants;
import org.voltcab.cli.Shell;
import org.voltcab.study.papers.JointGridStudy;

/** A damaged study file or result is read, or refused with status 2. Nothing else may come of it. */
@Timeout(300)
@Tag("slow")
class DamagedStudiesTest {
    private static final String STUDY = """
            name: Plugs
            folders: {data: town}
            cases:
              - {name: one, config: $data/config.xml, history: [$data/requests.xml.gz]}
            settings: {maxWaitSeconds: 600, qsim.endTime: "05:00:00"}
            grid:
              plugPowerKw: [50, 135]
            list: [{seats: 2}]
            strategies: [nearest, &a {strategy: assignment, label: full, settings: {chargeToSoc: 1}}]
            seeds: 2
            vary: [times, starts]
            slurm: {time: "02:00:00", memory: 8G, cores: 2, runsPerTask: 4, maxArraySize: 9, options: [--qos=a]}
            """;

    @TempDir
    Path folder;

    private StudyFixture desk;

    @BeforeEach
    void makeTheTown() throws IOException {
        desk = StudyFixture.with(folder, 10);
    }

    /** Returns how many mutants were refused. */
    private static int damage(Path file, int mutants, Supplier<Shell> command) throws IOException {
        return Mutants.refusals(file, mutants, () -> command.get().succeedsOrThrows())
                .size();
    }

    @Test
    void studyFile() throws Exception {
        Path study = desk.study(STUDY);

        assertThat(damage(
                        study, 2 * Mutants.COUNT, () -> voltcab("sweep", study, "--dry-run", "--out", desk.path("o"))))
                .isPositive();
    }

    @Test
    void studyOfGrids() throws Exception {
        Path study = Files.copy(Path.of("scenarios/joint-charging/grids.yaml"), folder.resolve("grids.yaml"));

        assertThat(Mutants.refusals(study, 4 * Mutants.COUNT, () -> JointGridStudy.read(study)))
                .isNotEmpty();
    }

    @Test
    void storedRunNeverChangesTheTables() throws Exception {
        Path study = desk.study("{config: town/config.xml, strategies: nearest, seeds: 1}");
        desk.sweep("out");
        String unbroken = desk.read("out/runs.csv");
        Path stored =
                folder.resolve("out/runs/" + desk.column("out/runs.csv", "run").get(0) + ".json");

        Mutants.refusals(stored, Mutants.COUNT, () -> {
            voltcab("sweep", study, "--out", desk.path("out")).succeedsOrThrows();
            assertThat(desk.read("out/runs.csv")).isEqualTo(unbroken);
        });
    }

    @ParameterizedTest
    @CsvSource({"run-1, report.json", "study-1, study.json", "study-1, runs.csv", "study-1, comparison.csv"})
    void folderGivenToReport(String sample, String file) throws Exception {
        Path result = Files.createDirectory(folder.resolve(sample));
        try (var files = Files.newDirectoryStream(Path.of("src/test/resources/org/voltcab/report", sample))) {
            for (Path kept : files) {
                Files.copy(kept, result.resolve(kept.getFileName()));
            }
        }

        assertThat(damage(result.resolve(file), Mutants.COUNT, () -> voltcab("report", result)))
                .isPositive();
    }
}
