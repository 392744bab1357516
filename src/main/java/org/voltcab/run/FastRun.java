package org.voltcab.run;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.voltcab.engine.FastEngine;
import org.voltcab.formats.EventsWriter;
import org.voltcab.operations.Catalog;
import org.voltcab.operations.Lineup;
import org.voltcab.results.EventSink;
import org.voltcab.results.Ledger;
import org.voltcab.results.OutputFolder;
import org.voltcab.results.Summary;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;
import org.voltcab.util.Clock;

/** A run of the fast engine into a folder. */
public record FastRun(Inputs inputs, Catalog catalog, Progress.Display display) {

    /** Simulates, writes and commits the folder. */
    public Summary into(OutputFolder folder, boolean withEvents, Provenance provenance) throws IOException {
        long seed = inputs.config().seed();
        provenance.beginChecksums(inputs.files());
        Travel travel = inputs.routes().newTravel();
        Knowledge knowledge = inputs.knowledge();
        Scenario scenario = WarmUp.apply(inputs.scenario(), knowledge, catalog, travel, seed);
        World world = scenario.world();
        Lineup lineup = catalog.create(knowledge.contextFor(world, travel, seed));
        provenance.endStage("prepare");
        Ledger ledger;
        try (EventsWriter events = withEvents ? new EventsWriter(folder.file(RunFolder.EVENTS), world) : null) {
            ledger = simulate(scenario, travel, lineup, events);
        }
        provenance.endStage("simulate");
        Summary summary =
                RunFolder.write(folder, ledger, () -> Summary.of(ledger, lineup.name(), FastEngine.NAME, seed));
        inputs.config().write(folder.file(RunFolder.CONFIG), world.settings());
        provenance.endStage("write");
        provenance.write(folder.file(Provenance.FILE), seed, inputs.files());
        folder.commit();
        return summary;
    }

    private Ledger simulate(Scenario scenario, Travel travel, Lineup lineup, @Nullable EventSink events) {
        int start = scenario.world().timing().startSeconds();
        int steps = FastEngine.plannedEndSeconds(scenario) - start;
        RoutesAhead ahead = new RoutesAhead(inputs, start + steps);
        try (Progress progress = display.begin(lineup.name(), steps, done -> Clock.format(start + (int) done))) {
            return new FastEngine(scenario, travel, lineup, events)
                    .keepingTracks()
                    .routingAhead(inputs.routes().newTravel())
                    .run(now -> {
                        ahead.reach(now);
                        progress.reach(now - start);
                    });
        }
    }
}
