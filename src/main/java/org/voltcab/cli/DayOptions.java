package org.voltcab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The days to play and what is known before them, as {@code compare} and {@code episodes} take them. */
final class DayOptions {
    @Option(names = "--days", arity = "1..*", paramLabel = "PLANS", description = "Days to run, each a replication.")
    List<Path> days = new ArrayList<>();

    @Mixin
    final SeedAndHistoryOptions runs = new SeedAndHistoryOptions();
}
