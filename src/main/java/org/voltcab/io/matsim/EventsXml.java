package org.voltcab.io.matsim;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.files.PhraseWriter;
import org.voltcab.io.files.PhraseWriter.Passage;
import org.voltcab.io.files.PhraseWriter.Phrase;
import org.voltcab.io.xml.XmlText;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.World;

/** Spells out events as MATSim's XML. An event is closed by the opening of the next, which makes one passage of both. */
final class EventsXml implements Closeable {
    private static final String CLOSING = "\"/>\n";
    private static final int NEVER = Integer.MIN_VALUE;

    private final PhraseWriter out;
    private final SpelledIds linkIds;
    private final SpelledIds taxiIds;
    private final Map<String, Opening> openings = new HashMap<>();
    private final Map<String, Attribute> attributes = new HashMap<>();
    private final TemplateLayouts layouts;

    private final Opening leftLink;
    private final Opening enteredLink;
    private final Phrase vehicle;
    private final Passage crossingVehicle = new Passage();

    // All of an opening that comes before its type, and the time of the latest event but the very first.
    private final Phrase beforeTime = new Phrase(CLOSING + "<event time=\"");
    private final Phrase afterTime = new Phrase(".0\" type=\"");
    private final Passage head = new Passage();
    private int headSeconds = NEVER;
    private boolean anyEvent;

    /** All of an event up to its first value that varies, as it was last written. */
    static final class Opening extends Passage {
        final Phrase fromType;
        int seconds = NEVER;

        Opening(String fromType) {
            this.fromType = new Phrase(fromType);
        }
    }

    /** An attribute with its latest value, which the next few events often repeat. */
    private static final class Attribute extends Passage {
        final Phrase name;
        String value = "";

        Attribute(String name) {
            this.name = new Phrase("\" " + name + "=\"");
        }
    }

    EventsXml(Path file, World world) throws IOException {
        linkIds = new SpelledIds(world.network().linkCount(), world.network()::linkId);
        taxiIds = new SpelledIds(
                world.taxis().size(), taxi -> world.taxis().get(taxi).id());
        leftLink = new Opening("left link\" link=\"" + linkIds.sharedStart());
        enteredLink = new Opening("entered link\" link=\"" + linkIds.sharedStart());
        vehicle = new Phrase("\" vehicle=\"" + taxiIds.sharedStart());
        out = new PhraseWriter(file);
        layouts = new TemplateLayouts(out, taxiIds, linkIds);
        out.write("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<events version=\"1.0\">\n");
    }

    /** The words from {@code first} to {@code end} are the type, and then the attributes' names and values in turn. */
    @SuppressWarnings("ReferenceEquality") // Reading a value means waiting for memory, and an equal one does no harm.
    void event(int seconds, String[] words, int first, int end) throws IOException {
        Opening opening = openings.get(words[first]);
        open(seconds, opening != null ? opening : openings.computeIfAbsent(words[first], Opening::new));
        for (int i = first + 1; i < end; i += 2) {
            Attribute known = attributes.get(words[i]);
            Attribute attribute = known != null ? known : attributes.computeIfAbsent(words[i], Attribute::new);
            if (attribute.value != words[i + 1] || !out.repeat(attribute)) {
                attribute.value = words[i + 1];
                out.begin(attribute);
                out.write(attribute.name);
                out.write(XmlText.escape(attribute.value));
                out.end(attribute);
            }
        }
    }

    void event(int seconds, EventTemplate kind, int taxi, int link, @Nullable Request rider) throws IOException {
        TemplateLayouts.Layout layout = layouts.of(kind);
        open(seconds, layout.opening());
        layouts.writeRest(layout, taxi, link, rider);
    }

    void crossing(int seconds, int taxi, int left, int entered) throws IOException {
        open(seconds, leftLink);
        linkIds.write(out, left);
        writeVehicle(taxi);
        open(seconds, enteredLink);
        linkIds.write(out, entered);
        if (!out.repeat(crossingVehicle)) {
            writeVehicle(taxi);
        }
    }

    private void writeVehicle(int taxi) throws IOException {
        out.begin(crossingVehicle);
        out.write(vehicle);
        taxiIds.write(out, taxi);
        out.end(crossingVehicle);
    }

    private void open(int seconds, Opening opening) throws IOException {
        if (seconds != opening.seconds || !out.repeat(opening)) {
            out.begin(opening);
            writeHead(seconds);
            out.write(opening.fromType);
            out.end(opening);
            opening.seconds = headSeconds;
        }
    }

    private void writeHead(int seconds) throws IOException {
        if (!anyEvent) {
            out.write("<event time=\"" + seconds + ".0\" type=\"");
            anyEvent = true;
        } else if (seconds != headSeconds || !out.repeat(head)) {
            headSeconds = seconds;
            out.begin(head);
            out.write(beforeTime);
            out.write(Integer.toString(seconds));
            out.write(afterTime);
            out.end(head);
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write((anyEvent ? CLOSING : "") + "</events>\n");
        }
    }
}
