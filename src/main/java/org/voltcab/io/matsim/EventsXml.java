package org.voltcab.io.matsim;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.files.PhraseWriter;
import org.voltcab.io.files.PhraseWriter.Phrase;
import org.voltcab.io.xml.XmlText;
import org.voltcab.scenario.World;

/** Spells out events as MATSim's XML. An event is closed by the opening of the next, which makes one phrase of both. */
final class EventsXml implements Closeable {
    private static final String CLOSING = "\"/>\n";

    private final PhraseWriter out;
    private final SpelledIds linkIds;
    private final SpelledIds taxiIds;
    private final Phrase vehicle;
    private final Map<String, Opening> openings = new HashMap<>();
    private final Map<String, Attribute> attributes = new HashMap<>();
    private final Opening leftLink;
    private final Opening enteredLink;
    private boolean anyEvent;

    // All of an opening that comes before its type, at the time of the latest event.
    private int headSeconds = Integer.MIN_VALUE;
    private final Phrase head = new Phrase("");

    /** All of an event up to and with its type, as it was last written, and the attributes that followed. */
    private static final class Opening {
        final Phrase type;
        final Phrase whole = new Phrase("");
        int seconds = Integer.MIN_VALUE;

        @Nullable
        Attribute[] attributes = {};

        Opening(String type) {
            this.type = new Phrase(type);
        }
    }

    /** An attribute with its latest value, which the next few events often repeat. */
    private static final class Attribute {
        final String name;
        final Phrase spelledName;
        final Phrase spelledValue = new Phrase("");
        String value = "";

        Attribute(String name) {
            this.name = name;
            spelledName = new Phrase("\" " + name + "=\"");
        }
    }

    /** Ids side by side, where they stay in the processor's cache, less the start that all of them share. */
    private static final class SpelledIds {
        final String shared;
        final byte[] bytes;
        final int[] first;

        SpelledIds(int count, IntFunction<String> idOf) {
            List<String> ids = IntStream.range(0, count)
                    .mapToObj(idOf)
                    .map(XmlText::escape)
                    .toList();
            shared = ids.stream().reduce(SpelledIds::sharedStart).orElse("");
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            first = new int[count + 1];
            for (int i = 0; i < count; i++) {
                all.writeBytes(ids.get(i).substring(shared.length()).getBytes(StandardCharsets.UTF_8));
                first[i + 1] = all.size();
            }
            bytes = all.toByteArray();
        }

        private static String sharedStart(String one, String other) {
            int end = 0;
            while (end < Math.min(one.length(), other.length())
                    && one.charAt(end) == other.charAt(end)
                    && !Character.isSurrogate(one.charAt(end))) {
                end++;
            }
            return one.substring(0, end);
        }
    }

    EventsXml(Path file, World world) throws IOException {
        linkIds = new SpelledIds(world.network().linkCount(), world.network()::linkId);
        taxiIds = new SpelledIds(
                world.taxis().size(), taxi -> world.taxis().get(taxi).id());
        leftLink = new Opening("left link\" link=\"" + linkIds.shared);
        enteredLink = new Opening("entered link\" link=\"" + linkIds.shared);
        vehicle = new Phrase("\" vehicle=\"" + taxiIds.shared);
        out = new PhraseWriter(file);
        out.write(new Phrase("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<events version=\"1.0\">\n"));
    }

    /** The words from {@code first} to {@code end} are the type, and then the attributes' names and values in turn. */
    @SuppressWarnings(
            "ReferenceEquality") // Reading a value means waiting for memory, and an equal one is only spelled again.
    void event(int seconds, String[] words, int first, int end) throws IOException {
        Opening known = openings.get(words[first]);
        Opening opening = known != null ? known : openings.computeIfAbsent(words[first], Opening::new);
        open(seconds, opening);
        if (opening.attributes.length < (end - first) / 2) {
            opening.attributes = new Attribute[(end - first) / 2];
        }
        for (int place = 0, i = first + 1; i < end; place++, i += 2) {
            Attribute attribute = opening.attributes[place];
            if (attribute == null || !attribute.name.equals(words[i])) {
                attribute = attributes.computeIfAbsent(words[i], Attribute::new);
                opening.attributes[place] = attribute;
            }
            if (attribute.value != words[i + 1]) {
                attribute.value = words[i + 1];
                attribute.spelledValue.set(XmlText.escape(attribute.value));
            }
            out.write(attribute.spelledName);
            out.write(attribute.spelledValue);
        }
    }

    void crossing(int seconds, int taxi, int left, int entered) throws IOException {
        linkEvent(seconds, leftLink, left);
        out.writeNew(taxiIds.bytes, taxiIds.first[taxi], taxiIds.first[taxi + 1]);
        linkEvent(seconds, enteredLink, entered);
        out.write(taxiIds.bytes, taxiIds.first[taxi], taxiIds.first[taxi + 1]);
    }

    private void linkEvent(int seconds, Opening opening, int link) throws IOException {
        open(seconds, opening);
        out.writeNew(linkIds.bytes, linkIds.first[link], linkIds.first[link + 1]);
        out.write(vehicle);
    }

    private void open(int seconds, Opening opening) throws IOException {
        if (seconds != opening.seconds) {
            if (seconds != headSeconds) {
                head.set((anyEvent ? CLOSING : "") + "<event time=\"" + seconds + ".0\" type=\"");
                // The very first opening is like no other.
                headSeconds = anyEvent ? seconds : Integer.MIN_VALUE;
                anyEvent = true;
            }
            opening.whole.set(head, opening.type);
            opening.seconds = headSeconds;
        }
        out.write(opening.whole);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(new Phrase((anyEvent ? CLOSING : "") + "</events>\n"));
        }
    }
}
