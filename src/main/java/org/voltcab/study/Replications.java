package org.voltcab.study;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.voltcab.results.Ledger;
import org.voltcab.results.Summary;
import org.voltcab.scenario.Itineraries;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;
import org.voltcab.simulation.SharedDirectRoutes;
import org.voltcab.simulation.StrategyCatalog;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.simulation.run.FastEngineRun;
import org.voltcab.simulation.run.Progress;
import org.voltcab.simulation.run.RunInputs;
import org.voltcab.simulation.run.StrategyKnowledge;

/**
 * Runs variants of a world over seeds on the fast engine, on all cores and with common random numbers. Nothing is
 * written.
 *
 * @param inputs gives the requests, the routing data, the history and the model
 * @param vary what a seed varies; see {@link SeedVariation#defaults}
 */
public record Replications(
        RunInputs inputs, StrategyCatalog catalog, Set<SeedVariation> vary, Progress.Display display) {

    /** One run: a day before the seed varies it. Trials of the very same day must have the same history. */
    public record Trial(Scenario day, List<List<Request>> history, long seed) {}

    /**
     * Runs each variant, under the strategy that its settings name, with the seeds 1 to {@code seeds}.
     *
     * @param variants worlds on the inputs' network
     * @return for each variant its summaries, in the order of the seeds
     */
    public List<List<Summary>> run(List<World> variants, int seeds) {
        List<Trial> trials = new ArrayList<>();
        variants.forEach(world -> trials.addAll(trialsOf(world, seeds)));
        List<Summary> summaries = run(trials, (ledger, summary) -> summary);
        return IntStream.range(0, variants.size())
                .mapToObj(variant -> summaries.subList(variant * seeds, (variant + 1) * seeds))
                .toList();
    }

    /** The inputs' day in this world, with the seeds 1 to {@code seeds}. */
    public List<Trial> trialsOf(World world, int seeds) {
        Scenario day = new Scenario(world, inputs.scenario().requests());
        return LongStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new Trial(day, inputs.history(), seed))
                .toList();
    }

    /** Runs the trials, and keeps of each what {@code read} draws from it; that is called on several threads. */
    public <T> List<T> run(List<Trial> trials, BiFunction<Ledger, Summary, T> read) {
        IdentityHashMap<Scenario, StrategyKnowledge> known = new IdentityHashMap<>();
        List<StrategyKnowledge> knowledge = trials.stream()
                .map(trial -> known.computeIfAbsent(
                        trial.day,
                        day -> new StrategyKnowledge(
                                day.world(), inputs.config().seed(), trial.history, inputs.model())))
                .toList();
        HeapThrottle memory = new HeapThrottle(Runtime.getRuntime().maxMemory());
        SharedDirectRoutes directRoutes = new SharedDirectRoutes();
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(trials.size());
        AtomicInteger done = new AtomicInteger();
        try (Progress progress = display.begin("runs", trials.size(), n -> n + " of " + trials.size())) {
            WorkerThreads.forEach(trials.size(), WorkerThreads.cores(), run -> {
                Trial trial = trials.get(run);
                results.set(run, memory.within(trial.day, () -> {
                    Scenario drawn = ScenarioDraw.of(trial.day, vary, trial.seed);
                    Itineraries itineraries = ScenarioDraw.of(inputs.itineraries(), vary);
                    boolean sameDay = itineraries.byPerson().isEmpty()
                            || trial.day.requests().equals(inputs.scenario().requests());
                    return simulate(
                            List.of(FastEngineRun.fleetOf(
                                    drawn, inputs.routes(), knowledge.get(run), catalog, trial.seed)),
                            sameDay ? itineraries : Itineraries.NONE,
                            directRoutes,
                            trial.seed,
                            read);
                }));
                progress.reach(done.incrementAndGet());
            });
        }
        return IntStream.range(0, trials.size()).mapToObj(results::get).toList();
    }

    /** One figure of each summary, for {@link Statistics}. */
    public static double[] figure(List<Summary> summaries, String key) {
        return summaries.stream().mapToDouble(summary -> summary.number(key)).toArray();
    }

    /** Runs the fleets together, and reads the result of the first. */
    static <T> T simulate(
            List<FastEngine.Fleet> fleets,
            Itineraries itineraries,
            SharedDirectRoutes routes,
            long seed,
            BiFunction<Ledger, Summary, T> read) {
        Ledger ledger = new FastEngine(fleets, itineraries).sharing(routes).run(seconds -> {});
        return read.apply(ledger, Summary.of(ledger, fleets.get(0).lineup().name(), FastEngine.NAME, seed));
    }
}
