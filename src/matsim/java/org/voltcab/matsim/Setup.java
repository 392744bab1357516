package org.voltcab.matsim;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.voltcab.control.StrategyContext;
import org.voltcab.formats.Config;
import org.voltcab.formats.Roads;
import org.voltcab.formats.ScenarioLoader;
import org.voltcab.operations.Catalog;
import org.voltcab.operations.Lineup;
import org.voltcab.routing.Routes;
import org.voltcab.run.Inputs;
import org.voltcab.run.Knowledge;
import org.voltcab.run.Progress;
import org.voltcab.run.WarmUp;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;

/**
 * What stays the same over the iterations.
 *
 * @param inputs their requests are not used: MATSim's people make those
 * @param strategy makes the strategy anew for each iteration
 * @param embedded whether a command runs MATSim, and writes the last result to a folder of its own
 */
record Setup(
        Inputs inputs,
        Knowledge knowledge,
        Function<StrategyContext, Lineup> strategy,
        Progress.Display display,
        boolean embedded) {
    private static final Logger LOG = LogManager.getLogger(Setup.class);

    /** Warms the fleet up, if the settings ask for that. */
    static Setup of(Inputs inputs, Catalog catalog, Progress.Display display, boolean embedded) {
        if (!inputs.config().followingPlansFiles().isEmpty()) {
            throw new InputException("MATSim simulates one plans file, so the setting followingPlansFiles needs the"
                    + " fast engine. Remove it, or put all days into the one file.");
        }
        Knowledge knowledge = inputs.knowledge();
        Scenario warm = WarmUp.apply(
                inputs.scenario(),
                knowledge,
                catalog,
                inputs.routes().newTravel(),
                inputs.config().seed());
        Inputs ready = new Inputs(
                inputs.config(),
                warm,
                inputs.roads(),
                inputs.routes(),
                inputs.history(),
                inputs.model(),
                inputs.files());
        return new Setup(ready, knowledge, catalog::create, display, embedded);
    }

    /** Takes the config and the network as MATSim holds them, and reads the fleet and the chargers from their files. */
    static Setup of(org.matsim.api.core.v01.Scenario matsim) {
        Catalog catalog = Catalog.load();
        Config config = Configs.read(matsim.getConfig());
        ScenarioLoader loader = new ScenarioLoader(catalog.settings(), relevant(LOG::warn));
        Roads roads = Networks.roadsOf(matsim, config);
        World world = loader.loadWorld(config, roads);
        catalog.usedBy(world.settings());
        Routes routes = Routes.of(roads.network(), roads.linkTimes());
        Inputs inputs =
                Inputs.of(config, new Scenario(world, List.of()), roads, routes, List.of(), Optional.empty(), loader);
        return of(inputs, catalog, Progress.Display.NONE, false);
    }

    /** Drops the notes on what the fast engine ignores, since MATSim does not. */
    static Consumer<String> relevant(Consumer<String> notes) {
        return note -> {
            if (!note.startsWith("The fast engine") && !note.endsWith("on the fast engine.")) {
                notes.accept(note.replace("the fast engine", "Voltcab"));
            }
        };
    }

    World world() {
        return inputs.scenario().world();
    }
}
