package org.voltcab.matsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.matsim.api.core.v01.Scenario;
import org.matsim.api.core.v01.population.Person;
import org.matsim.core.config.Config;
import org.matsim.core.config.ConfigGroup;
import org.matsim.core.config.ConfigUtils;
import org.matsim.core.config.groups.ControllerConfigGroup;
import org.matsim.core.config.groups.ScoringConfigGroup;
import org.matsim.core.controler.Controler;
import org.matsim.core.controler.OutputDirectoryHierarchy;
import org.matsim.core.router.TripStructureUtils;
import org.matsim.core.scenario.ScenarioUtils;
import org.voltcab.control.OrderException;
import org.voltcab.results.Summary;
import org.voltcab.run.Engine;
import org.voltcab.run.Inputs;
import org.voltcab.run.RunFolder;
import org.voltcab.scenario.InputException;

/** Internal. {@code voltcab run --engine matsim}: a plain MATSim run with the module. */
public final class MatsimEngine implements Engine {
    /** MATSim keeps its random numbers and its log in static fields, so a process runs one at a time. */
    private static final Object ONE_AT_A_TIME = new Object();

    public MatsimEngine() {
        // Fails here, where the command can explain it, if MATSim is not on the class path.
        Objects.requireNonNull(Controler.class.getName());
    }

    @Override
    public Consumer<String> relevant(Consumer<String> notes) {
        return Setup.relevant(notes);
    }

    @Override
    public Summary run(Job job) throws IOException {
        synchronized (ONE_AT_A_TIME) {
            keepToFiles();
            Inputs inputs = job.inputs();
            Setup setup = Setup.of(inputs, job.catalog(), job.display(), true);
            Path file = job.folder().file(RunFolder.CONFIG);
            inputs.config().write(file, inputs.scenario().world().settings());
            Config config = load(file, job);
            Scenario scenario = loadScenario(config);
            Batteries.register(setup.world(), scenario.getVehicles());
            completeScoring(scenario, setup.world().mode());
            Path directory = newDirectory(job.folder().path());
            config.controller().setOutputDirectory(directory.toString());
            job.notes().accept("MATSim's own files and log go to " + directory + ".");
            Controler controler = new Controler(scenario);
            controler.addOverridingModule(new VoltcabModule(setup));
            job.provenance().endStage("prepare");
            try {
                controler.run();
            } catch (RuntimeException e) {
                throw plainCause(e);
            }
            if (job.withEvents()) {
                String events = controler
                        .getControllerIO()
                        .getIterationFilename(controler.getIterationNumber(), "events.xml.gz");
                Path kept = Path.of(controler.getControllerIO().getOutputFilename(RunFolder.EVENTS));
                Files.copy(
                        Files.exists(kept) ? kept : Path.of(events),
                        job.folder().file(RunFolder.EVENTS));
            }
            Outputs outputs = controler.getInjector().getInstance(Outputs.class);
            outputs.writeLast(job.folder(), job.provenance());
            return outputs.last().summary();
        }
    }

    /** MATSim would fetch DTDs over the network, and log to the streams that carry the command's result and progress. */
    static void keepToFiles() {
        System.getProperties().putIfAbsent("matsim.preferLocalDtds", "true");
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        LoggerContext context = (LoggerContext) LogManager.getContext(false);
        LoggerConfig root = context.getConfiguration().getRootLogger();
        root.getAppenders().forEach((name, appender) -> {
            if (appender instanceof ConsoleAppender) {
                root.removeAppender(name);
            }
        });
        context.updateLoggers();
    }

    /** MATSim makes a URL of the vehicles file's path without escaping it, so a space or a # would lose the file. */
    private static Scenario loadScenario(Config config) {
        String vehicles = config.vehicles().getVehiclesFile();
        if (vehicles != null && !vehicles.contains("://")) {
            config.vehicles().setVehiclesFile(Path.of(vehicles).toUri().toString());
        }
        Scenario scenario = ScenarioUtils.loadScenario(config);
        config.vehicles().setVehiclesFile(vehicles);
        return scenario;
    }

    private static Config load(Path file, Job job) throws IOException {
        // What the config leaves unsaid is as on the fast engine: one day, and no events or charts.
        Config config = ConfigUtils.createConfig();
        ControllerConfigGroup controller = config.controller();
        controller.setLastIteration(0);
        controller.setWriteEventsInterval(0);
        controller.setCreateGraphsInterval(0);
        try {
            ConfigUtils.loadConfig(config, file.toString());
            Configs.prepare(config);
        } catch (RuntimeException e) {
            throw plainCause(e) instanceof InputException input
                    ? input
                    : new InputException(
                            job.inputs().config().file() + ": MATSim refuses this config. " + e.getMessage(), e);
        }
        config.setContext(job.inputs().config().file().toAbsolutePath().toUri().toURL());
        for (ConfigGroup group : List.copyOf(config.getModules().values())) {
            if (Configs.isPlain(group)) {
                job.notes()
                        .accept("Warning: the module \"" + group.getName()
                                + "\" needs a main class of your own, and is left out.");
                config.removeModule(group.getName());
            }
        }
        if (controller.getLastIteration() < controller.getFirstIteration()) {
            throw new InputException(
                    job.inputs().config().file() + ": controller.lastIteration is before firstIteration. Raise it.");
        }
        controller.setOverwriteFileSetting(OutputDirectoryHierarchy.OverwriteFileSetting.failIfDirectoryExists);
        if (job.withEvents()) {
            controller.setCompressionType(ControllerConfigGroup.CompressionType.gzip);
            controller.setEventsFileFormats(Set.of(ControllerConfigGroup.EventsFileFormat.xml));
            if (controller.getWriteEventsInterval() == 0) {
                controller.setWriteEventsInterval(Integer.MAX_VALUE);
            }
        }
        return config;
    }

    /** MATSim scores every plan, also for a config that was written for the fast engine and says nothing of scores. */
    private static void completeScoring(Scenario scenario, String mode) {
        ScoringConfigGroup scoring = scenario.getConfig().scoring();
        if (!scoring.getAllModes().contains(mode)) {
            scoring.addModeParams(new ScoringConfigGroup.ModeParams(mode));
        }
        Set<String> types = new TreeSet<>();
        for (Person person : scenario.getPopulation().getPersons().values()) {
            TripStructureUtils.getActivities(
                            person.getSelectedPlan(), TripStructureUtils.StageActivityHandling.ExcludeStageActivities)
                    .forEach(activity -> types.add(activity.getType()));
        }
        types.removeAll(scoring.getActivityTypes());
        types.forEach(type -> scoring.addActivityParams(
                new ScoringConfigGroup.ActivityParams(type).setScoringThisActivityAtAll(false)));
    }

    /** A directory that did not exist, so that MATSim has nothing to delete or replace. */
    private static Path newDirectory(Path folder) throws IOException {
        for (int attempt = 1; ; attempt++) {
            Path directory = folder.resolve(attempt == 1 ? "matsim" : "matsim-" + attempt);
            if (!Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
                return Files.createDirectory(directory);
            }
        }
    }

    /** Digs out a failure that the command can explain, from under those of Guice and MATSim. */
    private static RuntimeException plainCause(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof OrderException) {
                return (RuntimeException) cause;
            }
        }
        return failure;
    }
}
