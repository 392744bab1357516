package org.voltcab.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.voltcab.report.RunReport;
import org.voltcab.results.Json;
import org.voltcab.results.Ledger;
import org.voltcab.results.OutputFolder;
import org.voltcab.results.Summary;
import org.voltcab.results.Tables;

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
        CompletableFuture<Void> report = CompletableFuture.runAsync(
                () -> writeReport(folder, ledger, summary), work -> new Thread(work, "voltcab-report").start());
        try {
            Tables.write(ledger, folder::file);
        } finally {
            // Even after a failure, nothing may still be writing when the folder is closed.
            report.exceptionally(failure -> null).join();
        }
        rethrow(report);
        Json.write(folder.file(SUMMARY), summary.values());
    }

    private static void writeReport(OutputFolder folder, Ledger ledger, Summary summary) {
        try {
            RunReport.write(ledger, summary, folder::file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void rethrow(CompletableFuture<Void> done) {
        try {
            done.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
