package org.voltcab.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.voltcab.scenario.InputException;
import org.voltcab.simulation.external.MessageStream;
import org.voltcab.simulation.external.ProtocolFault;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.study.EpisodeServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Serve episodes to a learning program, over standard input and output.",
        footer = "%nThe Python package starts this; see docs/reference/protocol.md.%n"
                + "%nExample:%n  voltcab episodes config.xml --days monday.xml tuesday.xml")
final class EpisodesCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private ConfigOptions configOptions;

    @Mixin
    private DayOptions dayOptions;

    EpisodesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        MessageStream stream = new MessageStream(System.in, new FileOutputStream(FileDescriptor.out));
        // A strategy in a jar may print.
        System.setOut(console.err());
        EpisodeServer.EpisodeInputs inputs = new EpisodeServer.EpisodeInputs(
                configOptions.read(),
                dayOptions.days,
                dayOptions.runs.history,
                dayOptions.runs.model(),
                dayOptions.runs.vary(FastEngine.NAME));
        try {
            new EpisodeServer(stream, inputs, console::note).serve();
        } catch (ProtocolFault e) {
            throw new InputException("The program that asked for episodes " + e.getMessage() + ".", e);
        }
        return 0;
    }
}
