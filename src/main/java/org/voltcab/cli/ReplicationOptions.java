package org.voltcab.cli;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.config.Config;
import org.voltcab.simulation.StrategyCatalog;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.simulation.run.Progress;
import org.voltcab.simulation.run.RunInputs;
import org.voltcab.study.Replications;
import org.voltcab.study.SeedVariation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How {@code site} and {@code size} run the fleet. */
final class ReplicationOptions {
    static final int MOST_SEEDS = 1000;

    @Option(names = "--strategy", paramLabel = "NAME", description = "See voltcab strategies. Default: the config's.")
    private @Nullable String strategy;

    @Option(names = "--seeds", paramLabel = "N", description = "Run the fleet with the seeds 1 to N. Default: 5.")
    int seeds = 5;

    @Mixin
    final SeedAndHistoryOptions runs = new SeedAndHistoryOptions();

    Replications load(Config config, Console console, Progress.Display display) {
        StrategyCatalog catalog = StrategyCatalog.load();
        Set<SeedVariation> varied = runs.vary(FastEngine.NAME);
        Config chosen = strategy == null
                ? config
                : config.withOverrides(
                        "voltcab.strategy=" + catalog.named(strategy).name());
        return new Replications(
                RunInputs.load(chosen, runs.history, runs.model(), catalog, console::note), catalog, varied, display);
    }
}
