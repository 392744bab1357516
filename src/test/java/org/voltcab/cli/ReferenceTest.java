package org.voltcab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.voltcab.cli.Shell.voltcab;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.voltcab.SharedData;

/** Real cities, against the figures of MATSim's own e-taxi on the same files. */
@Tag("data")
class ReferenceTest {
    @TempDir
    Path out;

    private JsonNode run(String config, String plans, String strategy) throws IOException {
        voltcab(
                        "run",
                        SharedData.path("scenarios/" + config),
                        "--out",
                        out,
                        "--strategy",
                        strategy,
                        "--config:voltcab.maxChargeRateC=1.5",
                        "--config:plans.inputPlansFile=" + plans)
                .succeeds();
        JsonNode summary = Shell.json(out.resolve("summary.json"));
        assertThat(summary.get("served")).isEqualTo(summary.get("requests"));
        assertThat(summary.get("stranded").asInt()).isZero();
        return summary;
    }

    @ParameterizedTest
    @CsvSource({
        "mielec/config.xml, plans_only_taxi_1.0.xml.gz, 129.5, 1596.2",
        "manhattan/day-10pct.xml, requests-day3-10pct.xml.gz, 358.6, 96673.5"
    })
    void nearestAgreesWithMatsim(String config, String plans, double wait, double occupiedKm) throws IOException {
        JsonNode summary = run(config, plans, "nearest");

        assertThat(summary.get("wait_mean_s").asDouble()).isCloseTo(wait, withinPercentage(10));
        assertThat(summary.get("km_total").asDouble() - summary.get("km_empty").asDouble())
                .isCloseTo(occupiedKm, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({
        "assignment, 0.8, san-francisco/day.xml, requests-2008-05-23.xml.gz, 505.8",
        "assignment, 0.8, manhattan/day-10pct.xml, requests-day3-10pct.xml.gz, 358.6"
    })
    void waitIsAShareOfMatsims(String strategy, double share, String config, String plans, double wait)
            throws IOException {
        assertThat(run(config, plans, strategy).get("wait_mean_s").asDouble()).isLessThan(share * wait);
    }
}
