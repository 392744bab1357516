package org.voltcab.simulation.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.voltcab.io.files.OutputFolder;
import org.voltcab.io.tables.JsonWriter;
import org.voltcab.report.RunReport;
import org.voltcab.results.Ledger;
import org.voltcab.results.RunTables;
import org.voltcab.results.Summary;
import org.voltcab.simulation.BackgroundTask;

/** The output folder of a run, on either engine. */
public final class RunFolder {
    public static final String SUMMARY = "summary.json";
    public static final String CONFIG = "output_config.xml";
    public static final String EVENTS = "output_events.xml.gz";

    private RunFolder() {}

    public static OutputFolder open(Path folder, boolean events, boolean overwrite) {
        List<String> names = new ArrayList<>(RunTables.FILES);
        names.addAll(List.of(CONFIG, RunProvenance.FILE));
        names.addAll(RunReport.FILES);
        if (events) {
            names.add(EVENTS);
        }
        return OutputFolder.open(folder, SUMMARY, names, overwrite);
    }

    /** Writes all that is drawn from the ledger. The caller adds its config and provenance, and commits. */
    public static void write(OutputFolder folder, Ledger ledger, Summary summary) throws IOException {
        write(folder, ledger, () -> summary);
    }

    /** The same where the summary is yet to be worked out, which is done meanwhile. */
    static Summary write(OutputFolder folder, Ledger ledger, Supplier<Summary> summarise) throws IOException {
        Summary summary;
        // Even after a failure, nothing may still be writing when the folder is closed.
        try (BackgroundTask<Summary> figures = BackgroundTask.start("summary", summarise::get);
                BackgroundTask<?> tables = BackgroundTask.start("tables", () -> {
                    RunTables.write(ledger, folder::file);
                    return ledger;
                })) {
            RunReport.write(ledger, figures::result, folder::file);
            tables.result();
            summary = figures.result();
        }
        JsonWriter.write(folder.file(SUMMARY), summary.values());
        return summary;
    }
}
