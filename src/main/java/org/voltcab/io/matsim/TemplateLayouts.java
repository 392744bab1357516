package org.voltcab.io.matsim;

import java.io.IOException;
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
import org.voltcab.io.matsim.EventsXml.Opening;
import org.voltcab.io.xml.XmlText;
import org.voltcab.scenario.Request;

/** Cuts each {@link EventTemplate} into phrases once, and writes them with their blanks filled in. */
final class TemplateLayouts {
    private final PhraseWriter out;
    private final SpelledIds taxiIds;
    private final SpelledIds linkIds;
    private final IdentityHashMap<EventTemplate, Layout> layouts = new IdentityHashMap<>();
    private final Map<String, Phrase> phrases = new HashMap<>();
    private final Map<String, BlankPair> pairs = new HashMap<>();
    private final Passage person = new Passage();
    private int personsRequest;

    /** A template: its opening, and then its blanks. The first two may be a pair. */
    record Layout(Opening opening, @Nullable BlankPair pair, Gap[] gaps) {}

    /** A blank and the text after it, if there is any. */
    private record Gap(Blank blank, @Nullable Phrase following) {}

    /** Two blanks and the text between them, as last written. Events come in groups that share who and where. */
    private static final class BlankPair extends Passage {
        int taxi;
        int link;

        @Nullable
        Request rider;
    }

    TemplateLayouts(PhraseWriter out, SpelledIds taxiIds, SpelledIds linkIds) {
        this.out = out;
        this.taxiIds = taxiIds;
        this.linkIds = linkIds;
    }

    Layout of(EventTemplate kind) {
        Layout known = layouts.get(kind);
        return known != null ? known : layouts.computeIfAbsent(kind, this::layOut);
    }

    /** Writes all that follows the opening. */
    void writeRest(Layout layout, int taxi, int link, @Nullable Request rider) throws IOException {
        Gap[] gaps = layout.gaps;
        int next = 0;
        if (layout.pair != null) {
            writePair(layout.pair, gaps, taxi, link, rider);
            follow(gaps[1]);
            next = 2;
        }
        for (; next < gaps.length; next++) {
            fill(gaps[next].blank, taxi, link, rider);
            follow(gaps[next]);
        }
    }

    @SuppressWarnings("ReferenceEquality") // An equal rider is only spelled again.
    private void writePair(BlankPair pair, Gap[] gaps, int taxi, int link, @Nullable Request rider) throws IOException {
        if (pair.taxi != taxi || pair.link != link || pair.rider != rider || !out.repeat(pair)) {
            pair.taxi = taxi;
            pair.link = link;
            pair.rider = rider;
            out.begin(pair);
            fill(gaps[0].blank, taxi, link, rider);
            follow(gaps[0]);
            fill(gaps[1].blank, taxi, link, rider);
            out.end(pair);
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
                texts.add(text + sharedStartOf(blank));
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

    private String sharedStartOf(Blank blank) {
        return switch (blank) {
            case TAXI -> taxiIds.sharedStart();
            case LINK -> linkIds.sharedStart();
            case PERSON, REQUEST -> "";
        };
    }
}
