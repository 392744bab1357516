package org.voltcab.cli;

import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Setting;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.World;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code voltcab driver}, which only holds its two commands. */
@Command(
        description = "Advice for one driver: try it over many shifts, or ask it.",
        footer = "%nExample:%n  voltcab driver shifts config.xml --history mon.xml tue.xml --paper --out output/shifts")
final class DriverCommand {
    private DriverCommand() {}

    static CommandLine of(Console console) {
        return new CommandLine(new DriverCommand())
                .addSubcommand("shifts", new DriverShiftsCommand(console))
                .addSubcommand("advise", new DriverAdviseCommand(console));
    }

    /** Reads an option's text by the check of a setting that bears the option's name. */
    static <T> T value(Setting<T> option, String text) {
        try {
            return option.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(option.name() + " is \"" + text + "\". " + e.getMessage(), e);
        }
    }

    /** The taxi of this id, or else the first. */
    static Taxi taxi(World world, @Nullable String id) {
        return world.taxis().stream()
                .filter(taxi -> id == null || taxi.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        id == null
                                ? "The scenario has no taxi to take the car from. Add one to the taxis file."
                                : "--taxi: the scenario has no taxi \"" + id + "\". Take an id from the taxis file."));
    }
}
