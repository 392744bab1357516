package org.voltcab.simulation.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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

            List<Summary> summaries = simulateAndWrite(job, folders, fleets);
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

    private static List<Summary> simulateAndWrite(Job job, ModeFolders folders, List<FastEngine.Fleet> fleets)
            throws IOException {
        try (OpenFiles open = new OpenFiles()) {
            List<FastEngine.Fleet> heard = new ArrayList<>();
            for (FastEngine.Fleet fleet : fleets) {
                EventsWriter events = job.withEvents()
                        ? open.add(new EventsWriter(
                                folders.of(heard.size()).file(EventsWriter.fileName(job.config())),
                                fleet.scenario().world()))
                        : null;
                heard.add(new FastEngine.Fleet(fleet.scenario(), fleet.travel(), fleet.lineup(), events));
            }
            FastEngine engine = new FastEngine(heard, job.operators().get(0).itineraries());
            List<RequestTableFeed> requests = new ArrayList<>();
            for (Ledger ledger : engine.ledgers()) {
                requests.add(open.add(new RequestTableFeed(ledger, folders.of(requests.size()))));
            }
            simulate(job, engine, fleets.get(0).lineup().name(), requests);
            job.provenance().endStage("simulate");
            List<Summary> summaries = new ArrayList<>();
            for (int i = 0; i < fleets.size(); i++) {
                Ledger ledger = engine.ledgers().get(i);
                String strategy = fleets.get(i).lineup().name();
                summaries.add(RunFolder.write(
                        folders.of(i),
                        ledger,
                        requests.get(i),
                        () -> Summary.of(
                                ledger, strategy, FastEngine.NAME, job.config().seed())));
                job.config().write(folders.of(i).file(RunFolder.CONFIG));
            }
            return summaries;
        }
    }

    /** Closes any number of files as a {@code try} statement would. */
    private static final class OpenFiles implements Closeable {
        private final Deque<Closeable> files = new ArrayDeque<>();

        <T extends Closeable> T add(T file) {
            files.add(file);
            return file;
        }

        @Override
        public void close() throws IOException {
            try (Closeable first = files.poll()) {
                if (first != null) {
                    close();
                }
            }
        }
    }

    private static void simulate(Job job, FastEngine engine, String name, List<RequestTableFeed> requests) {
        RunInputs first = job.operators().get(0);
        engine.keepingTracks().routingAhead(first.routes().newTravel());
        int start = first.scenario().world().timing().startSeconds();
        int end = engine.plannedEndSeconds();
        RoutingPrefetch ahead = new RoutingPrefetch(first, end);
        try (Progress progress = job.display().begin(name, end - start, done -> Clock.format(start + (int) done))) {
            engine.run(now -> {
                ahead.reach(now);
                requests.forEach(RequestTableFeed::follow);
                progress.reach(now - start);
            });
        }
        if (engine.ridesNotRequested() > 0) {
            job.notes()
                    .accept("Later rides that were never asked for, as in MATSim, since the person's day or the run had"
                            + " ended: " + engine.ridesNotRequested() + ".");
        }
    }
}
