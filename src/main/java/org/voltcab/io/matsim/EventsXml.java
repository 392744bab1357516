package org.voltcab.io.matsim;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.io.files.PhraseWriter;
import org.voltcab.io.files.PhraseWriter.Passage;
import org.voltcab.io.files.PhraseWriter.Phrase;
import org.voltcab.io.matsim.EventTemplate.Blank;
import org.voltcab.io.matsim.EventTemplate.EventAttribute;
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
    private final IdentityHashMap<EventTemplate, Layout> layouts = new IdentityHashMap<>();
    private final Map<String, Phrase> phrases = new HashMap<>();
    private final Map<String, BlankPair> pairs = new HashMap<>();
    private final Passage person = new Passage();
    private int personsRequest;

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
    private static final class Opening extends Passage {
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

    /** A template: its opening, and then its blanks. The first two may be a pair. */
    private record Layout(Opening opening, @Nullable BlankPair pair, Gap[] gaps) {}

    /** A blank and the text after it, if there is any. */
    private record Gap(Blank blank, @Nullable Phrase following) {}

    /** Two blanks and the text between them, as last written. Events come in groups that share who and where. */
    private static final class BlankPair extends Passage {
        int taxi;
        int link;

        @Nullable
        Request rider;
    }

    EventsXml(Path file, World world) throws IOException {
        linkIds = new SpelledIds(world.network().linkCount(), world.network()::linkId);
        taxiIds = new SpelledIds(
                world.taxis().size(), taxi -> world.taxis().get(taxi).id());
        leftLink = new Opening("left link\" link=\"" + linkIds.sharedStart());
        enteredLink = new Opening("entered link\" link=\"" + linkIds.sharedStart());
        vehicle = new Phrase("\" vehicle=\"" + taxiIds.sharedStart());
        out = new PhraseWriter(file);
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

    @SuppressWarnings("ReferenceEquality") // An equal rider is only spelled again.
    void event(int seconds, EventTemplate kind, int taxi, int link, @Nullable Request rider) throws IOException {
        Layout known = layouts.get(kind);
        Layout layout = known != null ? known : layouts.computeIfAbsent(kind, this::layOut);
        open(seconds, layout.opening);
        Gap[] gaps = layout.gaps;
        BlankPair pair = layout.pair;
        int filled = pair == null ? 0 : 2;
        if (pair != null && (pair.taxi != taxi || pair.link != link || pair.rider != rider || !out.repeat(pair))) {
            pair.taxi = taxi;
            pair.link = link;
            pair.rider = rider;
            out.begin(pair);
            fill(gaps[0].blank, taxi, link, rider);
            follow(gaps[0]);
            fill(gaps[1].blank, taxi, link, rider);
            out.end(pair);
        }
        for (int i = pair == null ? 0 : 1; i < gaps.length; i++) {
            if (i >= filled) {
                fill(gaps[i].blank, taxi, link, rider);
            }
            follow(gaps[i]);
        }
    }

    private void follow(Gap gap) throws IOException {
        if (gap.following != null) {
            out.write(gap.following);
        }
    }

    private void fill(Blank blank, int taxi, int link, @Nullable Request rider) throws IOException {
        switch (blank) {
            case TAXI -> taxiIds.write(out, taxi);
            case LINK -> linkIds.write(out, link);
            case PERSON -> writePerson(Objects.requireNonNull(rider));
            case REQUEST ->
                out.write(Integer.toString(Objects.requireNonNull(rider).index() + 1));
        }
    }

    private void writePerson(Request rider) throws IOException {
        if (rider.index() != personsRequest || !out.repeat(person)) {
            personsRequest = rider.index();
            out.begin(person);
            out.write(XmlText.escape(rider.personId()));
            out.end(person);
        }
    }

    private Layout layOut(EventTemplate kind) {
        // The text before each blank, and that after the last.
        List<String> texts = new ArrayList<>();
        List<Blank> blanks = new ArrayList<>();
        StringBuilder text = new StringBuilder(kind.type());
        for (EventAttribute attribute : kind.attributes()) {
            text.append("\" ").append(attribute.name()).append("=\"").append(XmlText.escape(attribute.text()));
            Blank blank = attribute.blank();
            if (blank != null) {
                texts.add(text
                        + (blank == Blank.TAXI
                                ? taxiIds.sharedStart()
                                : blank == Blank.LINK ? linkIds.sharedStart() : ""));
                blanks.add(blank);
                text.setLength(0);
            }
        }
        texts.add(text.toString());
        Gap[] gaps = new Gap[blanks.size()];
        Arrays.setAll(
                gaps,
                i -> new Gap(
                        blanks.get(i),
                        texts.get(i + 1).isEmpty() ? null : phrases.computeIfAbsent(texts.get(i + 1), Phrase::new)));
        BlankPair pair = gaps.length < 2
                ? null
                : pairs.computeIfAbsent(blanks.get(0) + texts.get(1) + "\"" + blanks.get(1), key -> new BlankPair());
        return new Layout(new Opening(texts.get(0)), pair, gaps);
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
