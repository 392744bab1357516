package org.voltcab.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Settings;
import org.voltcab.scenario.World;

/** What a strategy is told before its run. */
public interface StrategyContext {
    World world();

    default Settings settings() {
        return world().settings();
    }

    Travel travel();

    /** The seed for all of the strategy's chance. */
    long seed();

    /** The requests of earlier days ({@code --history}), a list a day, each in order of time; may be empty. */
    List<List<Request>> history();

    /** The file of a trained model ({@code --model}). */
    Optional<Path> model();

    /**
     * Something learned from the history or read from the model. It is worked out once, in the scenario as configured,
     * and then shared by all replications on all threads, so it must not change.
     */
    <T> T learned(Class<T> kind, Function<StrategyContext, T> learn);

    /** Plays a day on this network with the fast engine, so that a strategy can learn by watching it. */
    void rehearse(Scenario scenario, Strategy strategy);
}
