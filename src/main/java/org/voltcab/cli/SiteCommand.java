package org.voltcab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.config.Config;
import org.voltcab.io.files.OutputFolder;
import org.voltcab.planning.siting.DistanceMatrixFile;
import org.voltcab.planning.siting.DistanceMetric;
import org.voltcab.planning.siting.SitingFiles;
import org.voltcab.planning.siting.SitingPlan;
import org.voltcab.planning.siting.SolvedModels;
import org.voltcab.planning.siting.StationSiting;
import org.voltcab.planning.siting.StationSiting.LayoutTrials;
import org.voltcab.planning.siting.StationSiting.SitingInputs;
import org.voltcab.planning.siting.location.DistanceMatrix;
import org.voltcab.planning.siting.location.LocationModel;
import org.voltcab.planning.siting.location.LocationSolver;
import org.voltcab.scenario.FleetSettings;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Settings;
import org.voltcab.solver.SolverSettings;
import org.voltcab.study.Replications;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Choose sites for charging stations, share plugs among them, and run the fleet on the plan.",
        footer = "%nExamples:%n  voltcab site config.xml --stations 13 --history mon.xml tue.xml --out output/site"
                + "%n  voltcab site --distances matrix.csv --stations 5 --objective min-max --out output/site")
final class SiteCommand implements Callable<Integer> {
    private static final int MOST_STATIONS = 100_000;
    private static final int MOST_CURVE_POINTS = 200;
    private static final String NO_CURVE = "none";
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,5}):([1-9]\\d{0,5})(?::([1-9]\\d{0,5}))?");

    private final Console console;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "CONFIG", description = "A MATSim config.xml, by its path or URL.")
    private @Nullable String config;

    @Option(
            names = "--config",
            paramLabel = "MODULE.PARAM=VALUE",
            description = "Override a value of the config; also written --config:MODULE.PARAM=VALUE.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--distances",
            paramLabel = "CSV",
            description = "In place of a config: a row for each demand point, a column for each site.")
    private @Nullable Path distances;

    @Option(names = "--keep", split = ",", paramLabel = "SITE", description = "Columns of --distances that stay open.")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--stations", required = true, paramLabel = "N", description = "The number of stations.")
    private int stations;

    @Option(
            names = "--objective",
            paramLabel = "p-median|min-max",
            description = "Least total distance, or least worst distance. Default: p-median.")
    private String objectiveWord = "p-median";

    @Option(names = "--gap", paramLabel = "SHARE", description = "Stop when the bound is this near. Default: 0.0001.")
    private double gap = LocationSolver.DEFAULT_GAP;

    @Option(
            names = "--curve",
            paramLabel = "FROM:TO[:STEP]|none",
            description =
                    "Solve both models for these numbers of stations. Default: from half to twice --stations; with --distances, none.")
    private @Nullable String curve;

    @Option(names = "--plugs", paramLabel = "N", description = "The plugs to share. Default: as many as at present.")
    private @Nullable Integer plugs;

    @Mixin(name = "scenario")
    private SiteScenarioOptions scenario;

    @Mixin(name = "trials")
    private ReplicationOptions trials;

    @Mixin
    private TableFormatOptions text;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result in that folder.")
    private boolean overwrite;

    SiteCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        LocationModel objective =
                OptionChecks.choice("--objective", objectiveWord, LocationModel.values(), LocationModel::word);
        OptionChecks limits = new OptionChecks()
                .require((config == null) != (distances == null), "Give either a config or --distances.")
                .require(
                        kept.isEmpty() || distances != null,
                        "--keep names columns of --distances. With a config, use --keep-existing.")
                .within("--stations", stations, 1, MOST_STATIONS)
                .within("--gap", gap, 0, 0.5)
                .within("--plugs", plugs, Math.max(1, stations), FleetSettings.MAX_PLUGS)
                .within("--seeds", trials.seeds, 0, ReplicationOptions.MOST_SEEDS);
        scenario.limit(limits);
        if (distances != null) {
            Stream.of("scenario", "trials")
                    .flatMap(name -> Objects.requireNonNull(spec.mixins().get(name)).options().stream())
                    .map(option -> option.longestName())
                    .forEach(name -> limits.require(
                            !spec.commandLine().getParseResult().hasMatchedOption(name),
                            name + " needs a config. Leave it out with --distances."));
        }
        limits.check();
        StationSiting siting = new StationSiting(
                objective, stations, Optional.ofNullable(curve).map(SiteCommand::curveCounts), gap, console.progress());
        if (distances != null) {
            onMatrix(distances, siting);
        } else {
            onScenario(Config.locate(Objects.requireNonNull(config)), siting);
        }
        console.out().println("Results: " + out);
        return 0;
    }

    private static List<Integer> curveCounts(String curve) {
        if (curve.equals(NO_CURVE)) {
            return List.of();
        }
        Matcher range = RANGE.matcher(curve);
        if (range.matches()) {
            int from = Integer.parseInt(range.group(1));
            int to = Integer.parseInt(range.group(2));
            int step = Integer.parseInt(Objects.toString(range.group(3), "1"));
            if (from <= to && (to - from) / step < MOST_CURVE_POINTS) {
                return IntStream.iterate(from, count -> count <= to, count -> count + step)
                        .boxed()
                        .toList();
            }
        }
        throw new InputException("--curve is \"" + curve + "\". Give a rising range of at most " + MOST_CURVE_POINTS
                + " counts, such as 30:60:5, or none.");
    }

    private void onMatrix(Path file, StationSiting siting) throws IOException {
        Settings settings = Settings.DEFAULTS;
        String solverKey = "voltcab." + SolverSettings.SOLVER.name() + "=";
        for (String override : overrides) {
            if (!override.startsWith(solverKey)) {
                throw new InputException(
                        "--config:" + override + " needs a config. With --distances, only voltcab.solver can be set.");
            }
            settings = settings.with(SolverSettings.SOLVER.name(), override.substring(solverKey.length()));
        }
        DistanceMatrix matrix = DistanceMatrixFile.read(file, text.style(), kept, console::note);
        console.note(file + ": " + matrix.points() + " demand points and "
                + matrix.sites().size() + " sites.");
        try (OutputFolder folder = SitingFiles.open(out, false, overwrite)) {
            SolvedModels models = siting.solve(matrix, settings);
            SitingFiles.write(models, Optional.ofNullable(plugs), folder);
            SiteTable.print(models, "", console);
        }
    }

    private void onScenario(Path file, StationSiting siting) throws IOException {
        DistanceMetric metric = scenario.metric();
        LayoutTrials layoutTrials = scenario.trials(trials.seeds);
        Replications replications = trials.load(Config.read(file, overrides), console, console.progress());
        SitingInputs inputs = scenario.read(
                replications.inputs(),
                trials.runs.history,
                stations,
                Optional.ofNullable(plugs),
                metric,
                text.style(),
                console::note);
        try (OutputFolder folder = SitingFiles.open(out, true, overwrite)) {
            SitingPlan plan = siting.plan(inputs, layoutTrials, replications, console::note);
            SitingFiles.write(plan, folder, console::note);
            SiteTable.print(plan.models(), " " + metric.unit(), console);
            SiteTable.print(plan.evaluation(), console);
        }
    }
}
