package org.voltcab.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.config.Config;
import org.voltcab.io.files.OutputFolder;
import org.voltcab.io.matsim.ScenarioLoader;
import org.voltcab.io.matsim.ScenarioLoader.Requests;
import org.voltcab.io.matsim.network.Roads;
import org.voltcab.results.Summary;
import org.voltcab.routing.Routes;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Itineraries;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;
import org.voltcab.simulation.SharedDirectRoutes;
import org.voltcab.simulation.StrategyCatalog;
import org.voltcab.simulation.external.CommandLeases;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.simulation.run.Engine;
import org.voltcab.simulation.run.FastEngineRun;
import org.voltcab.simulation.run.Progress;
import org.voltcab.simulation.run.RunFolder;
import org.voltcab.simulation.run.RunInputs;
import org.voltcab.simulation.run.RunProvenance;
import org.voltcab.simulation.run.StrategyKnowledge;

/** Makes runs on several threads. One network is in memory at a time, and all runs on it share its routing data. */
final class ParallelRunner {
    /** Hears of each run as it ends, on the run's thread. */
    interface Listener {
        void finished(StudyRun run, Summary summary);

        void failed(StudyRun run, RunFailure failure);

        void note(String text);
    }

    private final Study study;
    private final StrategyCatalog allStrategies;
    private final ScenarioLoader loader;
    private final Path folder;
    private final Listener listener;
    private final HeapThrottle memory = new HeapThrottle(Runtime.getRuntime().maxMemory());

    /** Kept for the next call, which in a search is on the same network. */
    private @Nullable LoadedNetwork latest;

    /** A run on MATSim leaves its files in {@code folder}, under its id. */
    ParallelRunner(Study study, StrategyCatalog catalog, ScenarioLoader loader, Path folder, Listener listener) {
        this.folder = folder;
        this.study = study;
        allStrategies = catalog;
        this.loader = loader;
        this.listener = listener;
    }

    void run(List<StudyRun> runs, int threads) {
        Map<StrategyArm, List<StudyRun>> waiting = new LinkedHashMap<>();
        runs.forEach(run ->
                waiting.computeIfAbsent(run.arm(), arm -> new ArrayList<>()).add(run));
        while (!waiting.isEmpty()) {
            StrategyArm first = waiting.keySet().iterator().next();
            LoadedNetwork city;
            try {
                city = networkOf(first.configOf(0));
            } catch (InputException e) {
                Objects.requireNonNull(waiting.remove(first)).forEach(run -> listener.failed(run, RunFailure.of(e)));
                continue;
            }
            List<Runnable> jobs = new ArrayList<>();
            for (StrategyArm arm : List.copyOf(waiting.keySet())) {
                if (city.roads.isFor(arm.config())) {
                    List<StudyRun> own = Objects.requireNonNull(waiting.remove(arm));
                    Shared shared = new Shared(city, arm, own.size());
                    own.forEach(run -> jobs.add(() -> attempt(run, shared)));
                }
            }
            // MATSim makes one run at a time in a process.
            WorkerThreads.forEach(
                    jobs.size(), isFast() ? threads : 1, job -> jobs.get(job).run());
        }
    }

    private LoadedNetwork networkOf(Config config) {
        if (latest == null || !latest.roads.isFor(config)) {
            // The old network goes before the new one is read.
            latest = null;
            latest = new LoadedNetwork(loader.loadRoads(config));
        }
        return latest;
    }

    private void attempt(StudyRun run, Shared shared) {
        Summary summary;
        try (CommandLeases leases = new CommandLeases(allStrategies)) {
            summary = simulate(run, shared, leases.catalog());
            leases.finish();
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            listener.failed(run, RunFailure.of(e));
            return;
        } finally {
            shared.release();
        }
        listener.finished(run, summary);
    }

    private Summary simulate(StudyRun run, Shared shared, StrategyCatalog catalog) {
        Config config = run.arm().configOf(run.day());
        if (!isFast() || config.modes().size() > 1) {
            return loadAndSimulate(run, config, shared.city, catalog);
        }
        Prepared prepared = shared.prepared();
        Requests day = shared.city.requests(config, prepared.world);
        Scenario base = loader.join(prepared.world, day);
        return memory.within(base, () -> {
            Scenario drawn = ScenarioDraw.of(base, study.vary(), drawSeed(run, base));
            FastEngine.Fleet fleet =
                    FastEngineRun.fleetOf(drawn, shared.city.routes, prepared.knowledge, catalog, run.seed());
            return onFastEngine(
                    run,
                    List.of(fleet),
                    ScenarioDraw.of(day.itineraries(), study.vary()),
                    shared.city,
                    shared.city.directRoutes,
                    drawn);
        });
    }

    /** For a run on MATSim or with several operators, which shares no inputs with other runs. The first operator is judged. */
    private Summary loadAndSimulate(StudyRun run, Config config, LoadedNetwork city, StrategyCatalog catalog) {
        List<RunInputs> loaded =
                RunInputs.loadAll(config, run.arm().history(), run.arm().model(), catalog, loader);
        return memory.within(loaded.get(0).scenario(), () -> {
            List<RunInputs> drawn = loaded.stream()
                    .map(inputs -> inputs.with(
                            ScenarioDraw.of(inputs.scenario(), study.vary(), drawSeed(run, inputs.scenario())),
                            ScenarioDraw.of(inputs.itineraries(), study.vary())))
                    .toList();
            if (!isFast()) {
                return inFolder(run, config, drawn, catalog);
            }
            List<FastEngine.Fleet> fleets = new ArrayList<>();
            for (int i = 0; i < drawn.size(); i++) {
                fleets.add(FastEngineRun.fleetOf(
                        drawn.get(i).scenario(),
                        loaded.get(i).routes(),
                        loaded.get(i).knowledge(),
                        catalog,
                        run.seed()));
            }
            return onFastEngine(
                    run,
                    fleets,
                    drawn.get(0).itineraries(),
                    city,
                    new SharedDirectRoutes(),
                    drawn.get(0).scenario());
        });
    }

    private Summary onFastEngine(
            StudyRun run,
            List<FastEngine.Fleet> fleets,
            Itineraries itineraries,
            LoadedNetwork city,
            SharedDirectRoutes routes,
            Scenario judged) {
        return city.bounds.addTo(
                Replications.simulate(fleets, itineraries, routes, run.seed(), (ledger, summary) -> summary),
                judged,
                listener::note);
    }

    private boolean isFast() {
        return study.engine().equals(FastEngine.NAME);
    }

    private Summary inFolder(StudyRun run, Config config, List<RunInputs> drawn, StrategyCatalog catalog) {
        String seed = "global.randomSeed=" + run.seed();
        List<RunInputs> seeded = drawn.stream()
                .map(inputs -> inputs.with(inputs.config().withOverrides(seed)))
                .toList();
        try (OutputFolder own = RunFolder.open(folder.resolve(run.id()), false, true)) {
            return Engine.named(study.engine())
                    .run(new Engine.Job(
                            config.withOverrides(seed),
                            seeded,
                            catalog,
                            own,
                            false,
                            new RunProvenance(),
                            Progress.Display.NONE,
                            listener::note))
                    .get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long drawSeed(StudyRun run, Scenario base) {
        return ScenarioDraw.seedOf(run.seed(), !run.arm().days().isEmpty(), base);
    }

    private record Prepared(World world, StrategyKnowledge knowledge) {}

    /** What the runs of one arm share. The first of them loads it, and the last lets it go. */
    private final class Shared {
        private final LoadedNetwork city;
        private final StrategyArm arm;
        private int runsLeft;
        private @Nullable Prepared prepared;

        Shared(LoadedNetwork city, StrategyArm arm, int runs) {
            this.city = city;
            this.arm = arm;
            runsLeft = runs;
        }

        synchronized Prepared prepared() {
            if (prepared == null) {
                Config config = arm.configOf(0);
                World world = loader.loadWorld(config, city.roads);
                List<List<Request>> history = arm.history().stream()
                        .map(file -> city.history(file, config))
                        .toList();
                prepared = new Prepared(world, new StrategyKnowledge(world, config.seed(), history, arm.model()));
            }
            return prepared;
        }

        synchronized void release() {
            if (--runsLeft == 0) {
                prepared = null;
            }
        }
    }

    /** A network, its routing data, and the days of requests read on it, which give way when memory is short. */
    private final class LoadedNetwork {
        private final Roads roads;
        private final Routes routes;
        private final SharedDirectRoutes directRoutes = new SharedDirectRoutes();
        private final ProfitBoundShares bounds;
        private final Map<List<Object>, SoftReference<Requests>> days = new HashMap<>();

        LoadedNetwork(Roads roads) {
            this.roads = roads;
            routes = Routes.of(roads.network(), roads.linkTimes());
            bounds = new ProfitBoundShares(routes);
        }

        Requests requests(Config config, World world) {
            return config.plansFile()
                    .map(file -> day(
                            List.of(
                                    file,
                                    config.followingPlansFiles(),
                                    ScenarioLoader.demandKey(config),
                                    world.timing()),
                            () -> loader.loadRequests(file, config, roads)))
                    .orElse(new Requests(List.of(), Itineraries.NONE, List.of()));
        }

        List<Request> history(Path file, Config config) {
            return day(
                            List.of(file, ScenarioLoader.demandKey(config)),
                            () -> new Requests(loader.loadHistory(file, config, roads), Itineraries.NONE, List.of()))
                    .inOrder();
        }

        private synchronized Requests day(List<Object> key, Supplier<Requests> load) {
            SoftReference<Requests> kept = days.get(key);
            Requests day = kept == null ? null : kept.get();
            if (day == null) {
                day = load.get();
                days.put(key, new SoftReference<>(day));
            }
            return day;
        }
    }
}
