package org.voltcab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.voltcab.engine.FastEngine;
import org.voltcab.operations.Catalog;
import org.voltcab.operations.Lineup;
import org.voltcab.results.Summary;
import org.voltcab.routing.Routes;
import org.voltcab.routing.Travel;
import org.voltcab.run.Inputs;
import org.voltcab.run.Knowledge;
import org.voltcab.run.Progress;
import org.voltcab.run.WarmUp;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;

/**
 * Runs variants of a world over seeds on the fast engine, on all cores and with common random numbers. Nothing is
 * written.
 *
 * @param inputs gives the requests, the routing data, the history and the model
 * @param vary what a seed varies; see {@link Variation#defaults}
 */
public record Replications(Inputs inputs, Catalog catalog, Set<Variation> vary, Progress.Display display) {

    /**
     * Runs each variant, under the strategy that its settings name, with the seeds 1 to {@code seeds}.
     *
     * @param variants worlds on the inputs' network
     * @return for each variant its summaries, in the order of the seeds
     */
    public List<List<Summary>> run(List<World> variants, int seeds) {
        List<Scenario> scenarios = new ArrayList<>();
        List<Knowledge> knowledge = new ArrayList<>();
        RunMemory memory = new RunMemory(Runtime.getRuntime().maxMemory());
        for (World world : variants) {
            Scenario scenario = new Scenario(world, inputs.scenario().requests());
            scenarios.add(scenario);
            knowledge.add(new Knowledge(world, inputs.config().seed(), inputs.history(), inputs.model()));
        }
        Summary[] summaries = new Summary[variants.size() * seeds];
        AtomicInteger done = new AtomicInteger();
        try (Progress progress = display.begin("runs", summaries.length, n -> n + " of " + summaries.length)) {
            Workers.forEach(summaries.length, Workers.cores(), run -> {
                int variant = run / seeds;
                long seed = run % seeds + 1L;
                Scenario base = scenarios.get(variant);
                summaries[run] = memory.within(
                        base,
                        () -> simulate(
                                Draw.of(base, vary, seed), inputs.routes(), knowledge.get(variant), catalog, seed));
                progress.reach(done.incrementAndGet());
            });
        }
        List<List<Summary>> byVariant = new ArrayList<>();
        for (int variant = 0; variant < variants.size(); variant++) {
            byVariant.add(List.of(Arrays.copyOfRange(summaries, variant * seeds, (variant + 1) * seeds)));
        }
        return byVariant;
    }

    /** One figure of each summary, for {@link Statistics}. */
    public static double[] figure(List<Summary> summaries, String key) {
        return summaries.stream().mapToDouble(summary -> summary.number(key)).toArray();
    }

    static Summary simulate(Scenario drawn, Routes routes, Knowledge knowledge, Catalog catalog, long seed) {
        Travel travel = routes.newTravel();
        Scenario warm = WarmUp.apply(drawn, knowledge, catalog, travel, seed);
        Lineup lineup = catalog.create(knowledge.contextFor(warm.world(), travel, seed));
        return Summary.of(FastEngine.run(warm, travel, lineup), lineup.name(), FastEngine.NAME, seed);
    }
}
