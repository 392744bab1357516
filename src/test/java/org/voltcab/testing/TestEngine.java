package org.voltcab.testing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.voltcab.control.StrategyContext;
import org.voltcab.engine.FastEngine;
import org.voltcab.operations.Lineup;
import org.voltcab.results.EventSink;
import org.voltcab.results.Ledger;
import org.voltcab.routing.Routes;
import org.voltcab.routing.Travel;
import org.voltcab.run.Knowledge;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;

/** An engine, as the tests that run on both see it. */
public interface TestEngine {
    TestEngine FAST = (scenario, history, strategy, events) -> {
        World world = scenario.world();
        Travel travel = Routes.of(world.network(), world.linkTimes()).newTravel();
        Lineup lineup = strategy.apply(new Knowledge(world, 1, history, Optional.empty()).contextFor(world, travel, 1));
        return new FastEngine(scenario, travel, lineup, events).run(now -> {});
    };

    /** Runs the scenario and passes on the engine's events, unless the sink is null. */
    Ledger run(
            Scenario scenario,
            List<List<Request>> history,
            Function<StrategyContext, Lineup> strategy,
            EventSink events);
}
