package org.voltcab.planning.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.voltcab.Mutants;
import org.voltcab.scenario.InputException;
import org.voltcab.testing.Story;

class SpaceFileTest {
    private static final String SERVICE = "service: {share: 0.9, waitSeconds: 300}\n";

    @TempDir
    Path folder;

    private SpaceFile read(String text) throws IOException {
        return SpaceFile.read(Files.writeString(folder.resolve("space.yaml"), text), Story.CATALOG.settings());
    }

    @Test
    void rangesListsAndSingleValuesBecomeAxes() throws IOException {
        SpaceFile file = read(SERVICE + """
                space:
                  minSoc: {from: 0.1, to: 0.3, step: 0.1}
                  plugPowerKw: [7.40, 11]
                  vehicleType: [model_3, leaf]
                  stations: 3
                  plugs: {from: 2, to: 4}
                """);

        assertThat(file.space().axes())
                .containsExactly(
                        new DesignAxis("minSoc", List.of("0.1", "0.2", "0.3"), true),
                        new DesignAxis("plugPowerKw", List.of("7.4", "11"), true),
                        new DesignAxis("vehicleType", List.of("model_3", "leaf"), false),
                        new DesignAxis("stations", List.of("3"), true),
                        new DesignAxis("plugs", List.of("2", "3", "4"), true));
        assertThat(file.space().size()).isEqualTo(3 * 2 * 2 * 2);
        assertThat(file.space().all()).hasSize(3 * 2 * 2 * 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            space: {fleetsize: 4}                              | Did you mean "fleetSize"?
            space: {fleetSize: 40-80}                          | Write a plain number
            space: {fleetSize: {from: 80, to: 40}}             | does not rise
            space: {fleetSize: {from: 4, to: 9, step: 0}}      | does not rise
            space: {fleetSize: {from: 4, to: 9, step: 2}}      | End fleetSize at 8
            space: {fleetSize: {from: 1, to: 999999}}          | Give a larger step
            space: {fleetSize: {min: 1, to: 9}}                | has no key "min"
            space: {fleetSize: [500, 1,000]}                   | nothing between thousands
            space: {plugPowerKw: [7,4, 11]}                    | with a point for decimals
            space: {batteryKwh: [40, 40.0]}                    | from the smallest up
            space: {plugs: [1.5]}                              | whole number
            space: {stations: [5, 6], plugs: [2, 4]}           | fewer plugs than stations
            space: {plugs: 4, plugsPerCharger: 2}              | chosen twice
            space: {strategy: [nearest, assignment]}           | the same for all designs
            space: {}                                          | space is empty
            """)
    void aWrongSpaceIsRefusedWithItsLine(String space, String remedy) {
        assertThatThrownBy(() -> read(SERVICE + space))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("space.yaml:2", remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service: {share: 95, waitSeconds: 300}                                     | did you mean 0.95?
            service: {share: 0.9}                                                      | docs/how-to/design.md
            service: {share: 0.9, waitSeconds: 1, confident: true};seeds: 1            | from 2 to
            service: {share: 0.9, waitSeconds: 1};settings: {voltcab.fleetSize: 4}     | under both
            service: {share: 0.9, waitSeconds: 1};days: absent.xml                     | there is no file
            service: {share: 0.9, waitSeconds: 1};days: space.yaml;confirm: {days: space.yaml} | other days
            format_version: 2                                                          | later version
            """)
    void otherMistakesAreRefused(String lines, String remedy) {
        assertThatThrownBy(() -> read("space: {fleetSize: [1, 2]}\n" + lines.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        Path file = Files.copy(Path.of("scenarios/manhattan/space.yaml"), folder.resolve("space.yaml"));

        assertThat(Mutants.refusals(file, 2 * Mutants.COUNT, () -> SpaceFile.read(file, Story.CATALOG.settings())))
                .isNotEmpty();
    }
}
