package org.voltcab.simulation.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.files.OutputFolder;
import org.voltcab.results.Ledger;
import org.voltcab.results.RequestTable;
import org.voltcab.results.Ride;
import org.voltcab.simulation.BackgroundTask;

/** Has a second thread write the rows of the rides that are over, while the run goes on. */
final class RequestTableFeed implements Closeable {
    static final int BATCH = 8192;

    private final Ledger ledger;
    private final RequestTable table;
    private List<Ride> batch = new ArrayList<>();
    private @Nullable BackgroundTask<?> writing;
    private int taken;

    RequestTableFeed(Ledger ledger, OutputFolder folder) throws IOException {
        this.ledger = ledger;
        table = new RequestTable(ledger.world(), folder.file(RequestTable.FILE));
    }

    /** Takes the rides up to the first that may still change. */
    void follow() {
        while (taken < ledger.rides().size() && ledger.ride(taken).outcome() != Ride.Outcome.UNFINISHED) {
            batch.add(ledger.ride(taken++));
        }
        if (batch.size() >= BATCH) {
            awaitBatch();
            List<Ride> full = batch;
            batch = new ArrayList<>();
            writing = BackgroundTask.start("requests", () -> {
                table.write(full);
                return full;
            });
        }
    }

    /** Writes all that is left, once the run is over. */
    void finish() throws IOException {
        awaitBatch();
        table.write(batch);
        table.write(ledger.rides().subList(taken, ledger.rides().size()));
    }

    private void awaitBatch() {
        if (writing != null) {
            writing.result();
        }
    }

    @Override
    public void close() throws IOException {
        if (writing != null) {
            writing.close();
        }
        table.close();
    }
}
