package org.voltcab.simulation.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.voltcab.io.matsim.EventsWriter;
import org.voltcab.results.Ledger;
import org.voltcab.results.Summary;
import org.voltcab.routing.Routes;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Scenario;
import org.voltcab.simulation.StrategyCatalog;
import org.voltcab.simulation.fast.FastEngine;

/** A run of the fast engine into a folder. */
public final class FastEngineRun implements Engine {
    @Override
    public List<Summary> run(Job job) throws IOException {
        long seed = job.config().seed();
        RunProvenance provenance = job.provenance();
        provenance.beginChecksums(job.files());
        try (ModeFolders folders = new ModeFolders(job.folder(), job.config().modes(), job.withEvents())) {
            List<FastEngine.Fleet> fleets = job.operators().stream()
                    .map(inputs -> fleetOf(inputs.scenario(), inputs.routes(), inputs.knowledge(), job.catalog(), seed))
                    .toList();
            provenance.endStage("prepare");

            List<Ledger> ledgers = simulate(job, folders, fleets, 0);
            provenance.endStage("simulate");

            List<Summary> summaries = new ArrayList<>();
            for (int i = 0; i < fleets.size(); i++) {
                Ledger ledger = ledgers.get(i);
                String strategy = fleets.get(i).lineup().name();
                summaries.add(RunFolder.write(
                        folders.of(i), ledger, () -> Summary.of(ledger, strategy, FastEngine.NAME, seed)));
                job.config().write(folders.of(i).file(RunFolder.CONFIG));
            }
            provenance.endStage("write");
            for (int i = 0; i < fleets.size(); i++) {
                provenance.write(folders.of(i).file(RunProvenance.FILE), seed, job.files());
            }
            folders.commit();
            return summaries;
        }
    }

    /** Warms a fleet up and makes its strategy. It has no sink for events. */
    public static FastEngine.Fleet fleetOf(
            Scenario day, Routes routes, StrategyKnowledge knowledge, StrategyCatalog catalog, long seed) {
        Travel travel = routes.newTravel();
        Scenario warm = WarmUp.apply(day, knowledge, catalog, travel, seed);
        return new FastEngine.Fleet(
                warm, travel, catalog.create(knowledge.contextFor(warm.world(), travel, seed)), null);
    }

    /** Opens an events file for each fleet from this index on, if they are asked for, and then runs. */
    private static List<Ledger> simulate(Job job, ModeFolders folders, List<FastEngine.Fleet> fleets, int index)
            throws IOException {
        if (!job.withEvents() || index == fleets.size()) {
            return simulate(job, fleets);
        }
        FastEngine.Fleet fleet = fleets.get(index);
        try (EventsWriter events = new EventsWriter(
                folders.of(index).file(EventsWriter.fileName(job.config())),
                fleet.scenario().world())) {
            List<FastEngine.Fleet> heard = new ArrayList<>(fleets);
            heard.set(index, new FastEngine.Fleet(fleet.scenario(), fleet.travel(), fleet.lineup(), events));
            return simulate(job, folders, heard, index + 1);
        }
    }

    private static List<Ledger> simulate(Job job, List<FastEngine.Fleet> fleets) {
        RunInputs first = job.operators().get(0);
        FastEngine engine = new FastEngine(fleets, first.itineraries())
                .keepingTracks()
                .routingAhead(first.routes().newTravel());
        int start = first.scenario().world().timing().startSeconds();
        int end = engine.plannedEndSeconds();
        RoutingPrefetch ahead = new RoutingPrefetch(first, end);
        String name = fleets.get(0).lineup().name();
        try (Progress progress = job.display().begin(name, end - start, done -> Clock.format(start + (int) done))) {
            engine.run(now -> {
                ahead.reach(now);
                progress.reach(now - start);
            });
        }
        if (engine.ridesNotRequested() > 0) {
            job.notes()
                    .accept("Later rides that were never asked for, as in MATSim, since the person's day or the run had"
                            + " ended: " + engine.ridesNotRequested() + ".");
        }
        return engine.ledgers();
    }
}
