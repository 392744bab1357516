package org.voltcab.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.voltcab.control.StrategyContext;
import org.voltcab.formats.Config;
import org.voltcab.formats.Roads;
import org.voltcab.formats.ScenarioLoader;
import org.voltcab.operations.Catalog;
import org.voltcab.routing.Routes;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;

/**
 * All that a run reads, loaded and checked.
 *
 * @param files every file that was read
 */
public record Inputs(
        Config config,
        Scenario scenario,
        Roads roads,
        Routes routes,
        List<List<Request>> history,
        Optional<Path> model,
        List<Path> files) {

    /**
     * Loads the config's scenario and the history, while a second thread sets up routing. The config's own history and
     * model apply where none is given.
     */
    public static Inputs load(
            Config config, List<Path> historyFiles, Optional<Path> model, Catalog catalog, Consumer<String> notes) {
        record Routed(Roads roads, Routes routes) {}
        ScenarioLoader loader = new ScenarioLoader(catalog.settings(), notes);
        List<Routed> routed = new ArrayList<>();
        Scenario scenario = loader.load(config, roads -> {
            Routes routes = Routes.of(roads.network(), roads.linkTimes());
            routed.add(new Routed(roads, routes));
            if (roads.linkTimes().isConstant()) {
                Background.start(() -> routes.prepare(0));
            }
        });
        catalog.usedBy(scenario.world().settings());
        return of(config, scenario, routed.get(0).roads, routed.get(0).routes, historyFiles, model, loader);
    }

    /** Adds the history and the model to a scenario that is loaded already. */
    public static Inputs of(
            Config config,
            Scenario scenario,
            Roads roads,
            Routes routes,
            List<Path> givenHistory,
            Optional<Path> givenModel,
            ScenarioLoader loader) {
        Optional<Path> model = givenModel.or(config::modelFile);
        model.filter(file -> !Files.isRegularFile(file)).ifPresent(file -> {
            throw new InputException(file + ": there is no such model. Make one with voltcab train.");
        });
        List<Path> historyFiles = givenHistory.isEmpty() ? config.historyFiles() : givenHistory;
        List<List<Request>> history = historyFiles.stream()
                .map(file -> loader.loadHistory(file, config, roads))
                .toList();
        List<Path> files = new ArrayList<>(config.inputFiles());
        files.addAll(historyFiles);
        model.filter(file -> !files.contains(file)).ifPresent(files::add);
        return new Inputs(config, scenario, roads, routes, history, model, List.copyOf(files));
    }

    /** What the strategy is told. */
    public StrategyContext context(Travel travel) {
        return knowledge().contextFor(scenario.world(), travel, config.seed());
    }

    /** A new store of what strategies learn from these inputs. */
    public Knowledge knowledge() {
        return new Knowledge(scenario.world(), config.seed(), history, model);
    }
}
