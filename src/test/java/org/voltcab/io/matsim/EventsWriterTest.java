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
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.io.config.Config;
import org.voltcab.io.files.InputFiles;
import org.voltcab.io.matsim.EventTemplate.Blank;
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
        EventTemplate parking = EventTemplate.of("park")
                .with("fee", "<1")
                .with("link", Blank.LINK)
                .with("vehicle", Blank.TAXI)
                .with("bay", "2");
        try (EventsWriter events = new EventsWriter(folder.resolve(name), world)) {
            // Enough for the batches to be used again.
            for (int i = 0; i < 180_000; i++) {
                int seconds = i / 7;
                String opening = "<event time=\"" + seconds + ".0\" type=\"";
                events.event(seconds, "stop" + i % 3, "person", "é&" + i);
                expected.append(opening + "stop" + i % 3 + "\" person=\"é&amp;" + i + "\"/>\n");
                events.event(seconds, parking, 0, i % 2, null);
                expected.append(
                        opening + "park\" fee=\"&lt;1" + linkAndVehicle(i % 2).replace("/>", " bay=\"2\"/>"));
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

    @Test
    void templatesAreFilledWithEachEventsOwnTaxiLinkAndRider() throws IOException {
        List<String> taxis = List.of("a", "a taxi with a long name", "x".repeat(40_000));
        Town town = Town.line("A", "B").request("Ann & Bo", 0, "A", "B").request("Cy", 1, "B", "A");
        taxis.forEach(id -> town.taxi(id, "A", 1));
        var scenario = town.scenario();
        SplittableRandom random = new SplittableRandom(1);
        List<List<Blank>> blanks = Stream.generate(() -> random.ints(random.nextInt(4), 0, 4)
                        .mapToObj(n -> Blank.values()[n])
                        .toList())
                .limit(40)
                .toList();
        List<EventTemplate> kinds = new ArrayList<>();
        for (List<Blank> list : blanks) {
            EventTemplate kind = EventTemplate.of("e");
            for (Blank blank : list) {
                kind = kind.with("v", "#", blank);
            }
            kinds.add(kind);
        }
        StringBuilder expected = new StringBuilder(HEAD);
        Path file = folder.resolve("events.xml.gz");
        try (EventsWriter events = new EventsWriter(file, scenario.world())) {
            for (int i = 0; i < 20_000; i++) {
                int kind = random.nextInt(kinds.size());
                int taxi = i % 500 == 0 ? 2 : random.nextInt(2);
                int link = random.nextInt(2);
                int rider = random.nextInt(2);
                events.event(
                        i / 50, kinds.get(kind), taxi, link, scenario.requests().get(rider));
                List<String> values = List.of(
                        taxis.get(taxi),
                        scenario.world().network().linkId(link).replace(">", "&gt;"),
                        rider == 0 ? "Ann &amp; Bo" : "Cy",
                        "" + (rider + 1));
                expected.append("<event time=\"" + i / 50 + ".0\" type=\"e\"");
                blanks.get(kind).forEach(blank -> expected.append(" v=\"#" + values.get(blank.ordinal()) + "\""));
                expected.append("/>\n");
            }
        }
        assertThat(textOf(file).contentEquals(expected.append("</events>\n"))).isTrue();
    }
}
