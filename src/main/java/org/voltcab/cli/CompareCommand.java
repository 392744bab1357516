package org.voltcab.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.InputException;
import org.voltcab.simulation.external.CommandStrategies;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.study.FolderVariables;
import org.voltcab.study.Study;
import org.voltcab.study.StudyExecution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Compare strategies over seeds, with 95%% intervals and paired differences.",
        footer = "%nExample:%n  voltcab compare config.xml --strategies nearest,assignment --seeds 10 --out output/ab")
final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private ConfigOptions configOptions;

    @Option(names = "--strategies", split = ",", paramLabel = "NAME", description = "See voltcab strategies.")
    private List<String> strategies = new ArrayList<>();

    @Mixin
    private StrategyCommandOptions commandOptions;

    @Option(names = "--baseline", paramLabel = "NAME", description = "Take differences from this. Default: the first.")
    private @Nullable String baseline;

    @Option(names = "--seeds", paramLabel = "N", description = "Run the seeds 1 to N. Default: 10.")
    private long seeds = 10;

    @Mixin
    private DayOptions dayOptions;

    @Option(names = "--engine", paramLabel = "fast|matsim", description = "Default: fast.")
    private String engine = FastEngine.NAME;

    @Option(
            names = "--bound",
            description = "Give each strategy's share of the profit bound also where there are over 2,000 requests.")
    private boolean bound;

    @Mixin
    private StudyOptions options;

    CompareCommand(Console console) {
        this.console = console;
    }

    private List<String> boundOverride() {
        if (bound) {
            return List.of("voltcab.profitBound=always");
        }
        boolean given = configOptions.read().settings().isGiven(CoreSettings.PROFIT_BOUND);
        return given ? List.of() : List.of("voltcab.profitBound=small");
    }

    @Override
    public Integer call() throws IOException {
        try (CommandStrategies commands = commandOptions.start(console)) {
            return compare(commands);
        }
    }

    private int compare(CommandStrategies commands) throws IOException {
        List<String> names =
                new ArrayList<>(strategies.stream().map(String::strip).toList());
        commands.names().stream().filter(name -> !names.contains(name)).forEachOrdered(names::add);
        List<Study.Contender> contenders = names.stream()
                .map(name -> new Study.Contender(name, name, Study.Extras.NONE))
                .toList();
        if (contenders.isEmpty()) {
            throw new InputException("--strategies names none. See voltcab strategies.");
        }
        Study.Extras extras = new Study.Extras(dayOptions.runs.history, dayOptions.runs.model(), boundOverride());
        Study study = new Study(
                String.valueOf(configOptions.file().getFileName()),
                List.of(new Study.Case("", configOptions.file(), dayOptions.days, extras)),
                List.of(Map.of()),
                contenders,
                baseline == null ? contenders.get(0).label() : baseline,
                Study.firstSeeds(seeds),
                dayOptions.runs.vary(engine),
                engine,
                configOptions.overrides(),
                FolderVariables.NONE);
        StudyExecution.StudyOutcome outcome = new StudyExecution(study, commands.catalog(), console::note)
                .compare(options.out, options.overwrite, options.threads(), console.progress());
        return options.finish(study, outcome, console);
    }
}
