package org.voltcab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.voltcab.study.SeedVariation;
import picocli.CommandLine.Option;

/** What a seed varies and what a strategy knows before the day, for the commands that make many runs. */
final class SeedAndHistoryOptions {
    @Option(
            names = "--vary",
            split = ",",
            paramLabel = "WHAT",
            description = "What a seed varies: requests, times, starts, charge or none. Default: times,starts,charge.")
    private @Nullable List<String> vary;

    @Option(names = "--history", arity = "1..*", paramLabel = "PLANS", description = "Earlier days, a file a day.")
    List<Path> history = new ArrayList<>();

    @Option(names = "--model", paramLabel = "FILE", description = "A model from voltcab train.")
    private @Nullable Path model;

    Optional<Path> model() {
        return Optional.ofNullable(model);
    }

    Set<SeedVariation> vary(String engine) {
        return vary == null ? SeedVariation.defaults(engine) : SeedVariation.parse(vary);
    }
}
