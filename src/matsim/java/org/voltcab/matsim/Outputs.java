package org.voltcab.matsim;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.matsim.core.controler.OutputDirectoryHierarchy;
import org.matsim.core.controler.events.IterationEndsEvent;
import org.matsim.core.controler.events.ShutdownEvent;
import org.matsim.core.controler.listener.IterationEndsListener;
import org.matsim.core.controler.listener.ShutdownListener;
import org.voltcab.results.CsvWriter;
import org.voltcab.results.Ledger;
import org.voltcab.results.OutputFolder;
import org.voltcab.results.Summary;
import org.voltcab.run.Engine;
import org.voltcab.run.Inputs;
import org.voltcab.run.Provenance;
import org.voltcab.run.RunFolder;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.InputException;

/** Writes each iteration's ledger into a folder among MATSim's files for it, and the last once more at the top. */
final class Outputs implements IterationEndsListener, ShutdownListener {
    /** A row for each iteration, with every figure of its summary. */
    static final String ITERATIONS = "iterations.csv";

    private static final String FOLDER = "voltcab";
    private static final Logger LOG = LogManager.getLogger(Outputs.class);

    private final Inputs inputs;
    private final OutputDirectoryHierarchy directories;
    private final Map<Integer, Summary> summaries = new TreeMap<>();
    private final Provenance provenance = new Provenance();
    private final boolean writesLast;
    private @Nullable Result last;

    record Result(Ledger ledger, Summary summary) {}

    @Inject
    Outputs(Setup setup, OutputDirectoryHierarchy directories) {
        inputs = setup.inputs();
        writesLast = !setup.embedded();
        this.directories = directories;
    }

    void accept(Ledger ledger, String strategy) {
        last = new Result(
                ledger,
                Summary.of(ledger, strategy, Engine.MATSIM, inputs.config().seed()));
    }

    Result last() {
        return Objects.requireNonNull(last, "no iteration has run");
    }

    @Override
    public void notifyIterationEnds(IterationEndsEvent event) {
        if (last == null) {
            throw new InputException("The taxis did not run. Voltcab needs controller.mobsim to be qsim.");
        }
        summaries.put(event.getIteration(), last.summary);
        Path path = Path.of(directories.getIterationFilename(event.getIteration(), FOLDER));
        warnOfStranding(path);
        try (OutputFolder folder = RunFolder.open(path, false, true)) {
            RunFolder.write(folder, last.ledger, last.summary);
            folder.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void notifyShutdown(ShutdownEvent event) {
        if (event.isUnexpected() || last == null || !writesLast) {
            return;
        }
        Path path = Path.of(directories.getOutputPath(), FOLDER);
        warnOfStranding(path);
        try (OutputFolder folder = RunFolder.open(path, false, true)) {
            writeLast(folder, provenance);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void warnOfStranding(Path path) {
        long stranded = (long) last().summary.number("stranded");
        if (stranded > 0) {
            LOG.error(
                    "STRANDED TAXIS: a battery ran empty {} times; {} says whose. Raise the settings {} or {}.",
                    stranded,
                    path.resolve("taxis.csv"),
                    CoreSettings.ENERGY_MARGIN.name(),
                    CoreSettings.RESERVE_SOC.name());
        }
    }

    /** Writes the last iteration's result with the table of all iterations, and commits the folder. */
    void writeLast(OutputFolder folder, Provenance stages) throws IOException {
        stages.endStage("simulate");
        Result result = last();
        RunFolder.write(folder, result.ledger, result.summary);
        List<String> header = new ArrayList<>(List.of("iteration"));
        header.addAll(result.summary.values().keySet());
        try (CsvWriter csv = new CsvWriter(folder.file(ITERATIONS), header)) {
            for (Map.Entry<Integer, Summary> row : summaries.entrySet()) {
                csv.whole(row.getKey());
                row.getValue().values().values().forEach(csv::value);
                csv.endRow();
            }
        }
        inputs.config()
                .write(folder.file(RunFolder.CONFIG), inputs.scenario().world().settings());
        stages.endStage("write");
        stages.write(
                folder.file(Provenance.FILE),
                inputs.config().seed(),
                inputs.files().stream().filter(Files::isRegularFile).toList());
        folder.commit();
    }
}
