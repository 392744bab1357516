package org.voltcab.io.matsim;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.Prefetch;
import org.voltcab.io.config.Config;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.World;

/**
 * Writes MATSim's events file, packed if its name ends in .gz or .zst. The run only notes each event in a batch. A
 * second thread spells the batches out and packs them.
 */
public final class EventsWriter implements EventSink, Closeable {
    private static final int BATCH_EVENTS = 4096;

    /** The run waits if the second thread is so many batches behind. */
    private static final int MOST_BATCHES = 128;

    private static final int FIELDS = 4;
    private static final int NO_TAXI = -1;

    private final EventsXml xml;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread daemon = new Thread(work, "voltcab-events");
        daemon.setDaemon(true);
        return daemon;
    });

    private final Queue<CompletableFuture<Batch>> handedOver = new ArrayDeque<>();

    /** Once a batch has failed, all later ones fail with it. */
    private CompletableFuture<Batch> latest;

    private Batch batch = new Batch();
    private boolean failureTold;

    private static final class Batch {
        /**
         * For each event its time, and then one of these: a taxi and the two links of its crossing; a taxi, a link and
         * the complement of a place in {@link #kinds}; or no taxi and the range of the event's words.
         */
        final int[] fields = new int[FIELDS * BATCH_EVENTS];

        final EventTemplate[] kinds = new EventTemplate[BATCH_EVENTS];
        final @Nullable Request[] riders = new Request[BATCH_EVENTS];
        final Prefetch prefetch = new Prefetch();
        String[] words = new String[1024];
        int fieldCount;
        int wordCount;
        int kindCount;
    }

    public EventsWriter(Path file, World world) throws IOException {
        xml = new EventsXml(file, world);
        latest = CompletableFuture.completedFuture(batch);
    }

    /** MATSim's name for the file under the config's {@code controller.compressionType}; that of gzip in place of lz4. */
    public static String fileName(Config config) {
        String type = config.modules().stream()
                .filter(module -> module.name().equals("controller"))
                .map(module -> module.params().getOrDefault("compressionType", "gzip"))
                .findAny()
                .orElse("gzip");
        return "output_events.xml"
                + switch (type.strip()) {
                    case "none" -> "";
                    case "zst" -> ".zst";
                    default -> ".gz";
                };
    }

    @Override
    public void event(int seconds, String type, String... attributes) {
        int first = batch.wordCount;
        int end = first + 1 + attributes.length;
        if (end > batch.words.length) {
            batch.words = Arrays.copyOf(batch.words, 2 * end);
        }
        batch.words[first] = type;
        System.arraycopy(attributes, 0, batch.words, first + 1, attributes.length);
        batch.wordCount = end;
        note(seconds, NO_TAXI, first, end);
    }

    @Override
    public void event(int seconds, EventTemplate kind, int taxi, int link, @Nullable Request rider) {
        batch.kinds[batch.kindCount] = kind;
        batch.riders[batch.kindCount] = rider;
        note(seconds, taxi, link, ~batch.kindCount++);
    }

    @Override
    public void crossing(int seconds, int taxi, int leftLink, int enteredLink) {
        note(seconds, taxi, leftLink, enteredLink);
    }

    private void note(int seconds, int taxi, int from, int to) {
        int[] fields = batch.fields;
        int at = batch.fieldCount;
        fields[at] = seconds;
        fields[at + 1] = taxi;
        fields[at + 2] = from;
        fields[at + 3] = to;
        batch.fieldCount = at + FIELDS;
        if (batch.fieldCount == fields.length) {
            handOver();
            batch = handedOver.size() < MOST_BATCHES ? new Batch() : await(handedOver.remove());
        }
    }

    private void handOver() {
        Batch full = batch;
        latest = latest.thenApplyAsync(before -> write(full), thread);
        handedOver.add(latest);
    }

    private Batch write(Batch full) {
        int[] fields = full.fields;
        for (int word = 0; word < full.wordCount; word++) {
            full.prefetch.of(full.words[word].length());
        }
        for (int place = 0; place < full.kindCount; place++) {
            Request rider = full.riders[place];
            full.prefetch.of(rider == null ? 0 : rider.personId().length());
        }
        try {
            for (int at = 0; at < full.fieldCount; at += FIELDS) {
                if (fields[at + 1] == NO_TAXI) {
                    xml.event(fields[at], full.words, fields[at + 2], fields[at + 3]);
                } else if (fields[at + 3] < 0) {
                    int place = ~fields[at + 3];
                    xml.event(fields[at], full.kinds[place], fields[at + 1], fields[at + 2], full.riders[place]);
                } else {
                    xml.crossing(fields[at], fields[at + 1], fields[at + 2], fields[at + 3]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        full.fieldCount = 0;
        full.wordCount = 0;
        full.kindCount = 0;
        return full;
    }

    private Batch await(CompletableFuture<Batch> written) {
        try {
            return written.join();
        } catch (CompletionException e) {
            failureTold = true;
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof UncheckedIOException failure ? failure : e;
        }
    }

    @Override
    public void close() throws IOException {
        try (xml) {
            if (!failureTold) {
                handOver();
                await(latest);
            }
        } finally {
            thread.shutdown();
        }
    }
}
