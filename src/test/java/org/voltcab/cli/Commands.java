package org.voltcab.cli;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The declarations of all commands. */
public final class Commands {
    private Commands() {}

    static CommandLine line() {
        return Main.withAllCommands(new Console(System.out, System.err, false));
    }

    /** {@code voltcab} itself, its commands, and theirs. */
    public static List<CommandSpec> all() {
        return under(line()).toList();
    }

    private static Stream<CommandSpec> under(CommandLine line) {
        return Stream.concat(
                Stream.of(line.getCommandSpec()),
                line.getSubcommands().values().stream().flatMap(Commands::under));
    }
}
