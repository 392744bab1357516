package org.voltcab.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.voltcab.report.RunReport;
import org.voltcab.results.Json;
import org.voltcab.results.Ledger;
import org.voltcab.results.OutputFolder;
import org.voltcab.results.Summary;
import org.voltcab.results.Tables;
import org.voltcab.util.Task;

/** The output folder of a run, on either engine. */
public final class RunFolder {
    public static final String SUMMARY = "summary.json";
    public static final String CONFIG = "output_config.xml";
    public static final String EVENTS = "output_events.xml.gz";

    private RunFolder() {}

    public static OutputFolder open(Path folder, boolean events, boolean overwrite) {
        List<String> names = new ArrayList<>(Tables.FILES);
        names.addAll(List.of(CONFIG, Provenance.FILE));
        names.addAll(RunReport.FILES);
        if (events) {
            names.add(EVENTS);
        }
        return OutputFolder.open(folder, SUMMARY, names, overwrite);
    }

    /** Writes all that is drawn from the ledger. The caller adds its config and provenance, and commits. */
    public static void write(OutputFolder folder, Ledger ledger, Summary summary) throws IOException {
        // Even after a failure, nothing may still be writing when the folder is closed.
        try (Task<OutputFolder> report = Task.start("report", () -> {
            RunReport.write(ledger, summary, folder::file);
            return folder;
        })) {
            Tables.write(ledger, folder::file);
            report.result();
        }
        Json.write(folder.file(SUMMARY), summary.values());
    }
}
