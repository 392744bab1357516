package org.voltcab.control;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Setting;

/**
 * A named strategy, found with {@link java.util.ServiceLoader}: list the class in
 * {@code META-INF/services/org.voltcab.control.StrategyProvider}. One provider may serve many runs at once, so state
 * belongs in what it creates.
 */
public interface StrategyProvider {
    /** The name that users give, such as {@code nearest}. */
    String name();

    /** One line for {@code voltcab strategies}. */
    String description();

    /** The settings that it adds to the config's {@code voltcab} module. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** Makes the parts for one run. */
    Strategy create(StrategyContext context);

    /** Learns from the context's history and writes a model for {@code --model}, saying how good it is. */
    default void train(StrategyContext context, OutputStream model, Consumer<String> report) throws IOException {
        throw new InputException("The strategy \"" + name() + "\" has no model to train. Run it as it is.");
    }
}
