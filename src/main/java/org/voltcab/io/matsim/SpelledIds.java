package org.voltcab.io.matsim;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.voltcab.io.files.PhraseWriter;
import org.voltcab.io.files.PhraseWriter.Glossary;
import org.voltcab.io.files.PhraseWriter.Passage;
import org.voltcab.io.xml.XmlText;

/** Ids as they stand in XML, less the start that all of them share. */
final class SpelledIds {
    /** An id of up to so many bytes packs about as well by itself as by pointing to where it last stood. */
    private static final int SHORT = 5;

    private final String shared;
    private final Glossary endings;
    private final boolean areShort;
    private final Passage latest = new Passage();
    private int latestIndex;

    SpelledIds(int count, IntFunction<String> idOf) {
        List<String> ids =
                IntStream.range(0, count).mapToObj(idOf).map(XmlText::escape).toList();
        shared = ids.stream().reduce(SpelledIds::sharedStart).orElse("");
        List<String> rests =
                ids.stream().map(id -> id.substring(shared.length())).toList();
        endings = new Glossary(rests);
        areShort = rests.stream().mapToInt(String::length).average().orElse(0) <= SHORT;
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

    String sharedStart() {
        return shared;
    }

    /** Writes what follows the shared start. */
    void write(PhraseWriter out, int index) throws IOException {
        if (areShort) {
            out.write(endings, index);
        } else if (index != latestIndex || !out.repeat(latest)) {
            latestIndex = index;
            out.begin(latest);
            out.write(endings, index);
            out.end(latest);
        }
    }
}
