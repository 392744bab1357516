package org.voltcab.io.matsim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.io.config.Config;
import org.voltcab.io.files.InputFiles;
import org.voltcab.scenario.World;
import org.voltcab.testing.Town;

class EventsWriterTest {
    private static final String HEAD = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<events version=\"1.0\">\n";
    private final World world =
            Town.line("A", "B").taxi("<Zoë>", "A", 1).scenario().world();

    @TempDir
    Path folder;

    private static String textOf(Path file) throws IOException {
        try (InputStream in = InputFiles.open(file)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"events.xml.gz", "events.xml.zst", "events.xml"})
    void writesALineForEachEventInOrder(String name) throws IOException {
        StringBuilder expected = new StringBuilder(HEAD);
        try (EventsWriter events = new EventsWriter(folder.resolve(name), world)) {
            // Enough for the batches to be used again.
            for (int i = 0; i < 75_000; i++) {
                int seconds = i / 7;
                String opening = "<event time=\"" + seconds + ".0\" type=\"";
                events.event(seconds, "stop" + i % 3, "person", "é&" + i);
                expected.append(opening + "stop" + i % 3 + "\" person=\"é&amp;" + i + "\"/>\n");
                events.crossing(seconds, 0, i % 2, 1 - i % 2);
                expected.append(opening + "left link" + linkAndVehicle(i % 2));
                expected.append(opening + "entered link" + linkAndVehicle(1 - i % 2));
            }
        }

        assertThat(textOf(folder.resolve(name)).contentEquals(expected.append("</events>\n")))
                .isTrue();
    }

    private String linkAndVehicle(int link) {
        return "\" link=\"" + world.network().linkId(link).replace(">", "&gt;") + "\" vehicle=\"&lt;Zoë&gt;\"/>\n";
    }

    @Test
    void runWithoutEventsGivesAnEmptyDocument() throws IOException {
        new EventsWriter(folder.resolve("events.xml.gz"), world).close();

        assertThat(textOf(folder.resolve("events.xml.gz"))).isEqualTo(HEAD + "</events>\n");
    }

    @ParameterizedTest
    @CsvSource({"controller, zst, .zst", "controler, none, ''", "controller, lz4, .gz", "global, zst, .gz"})
    void fileIsNamedAsMatsimWouldNameIt(String module, String type, String ending) throws IOException {
        Path config = Files.writeString(
                folder.resolve("config.xml"),
                "<config><module name=\"%s\"><param name=\"compressionType\" value=\"%s\"/></module></config>"
                        .formatted(module, type));

        assertThat(EventsWriter.fileName(Config.read(config, List.of()))).isEqualTo("output_events.xml" + ending);
    }

    @Test
    void fullDiskStopsTheRun() {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));

        assertThatThrownBy(() -> {
                    try (EventsWriter events = new EventsWriter(full, world)) {
                        for (int seconds = 0; seconds < 1_000_000; seconds++) {
                            events.crossing(seconds, 0, 0, 1);
                        }
                    }
                })
                .isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void idsThatBeginAlikeStayWhole() throws IOException {
        // The two emoji share the first of their two chars.
        for (List<String> ids : List.of(List.of("cab1", "cab12", "cab"), List.of("t🚕", "t🚖"))) {
            Town town = Town.line("A", "B");
            ids.forEach(id -> town.taxi(id, "A", 1));
            Path file = folder.resolve("events.xml.gz");
            try (EventsWriter events = new EventsWriter(file, town.scenario().world())) {
                IntStream.range(0, ids.size()).forEach(taxi -> events.crossing(0, taxi, 0, 1));
            }

            assertThat(textOf(file).lines().filter(line -> line.contains("link")))
                    .map(line -> line.replaceAll(".* vehicle=\"(.*)\"/>", "$1"))
                    .isEqualTo(ids.stream().flatMap(id -> Stream.of(id, id)).toList());
        }
    }
}
