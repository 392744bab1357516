package org.voltcab.io.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.io.files.PhraseWriter.Glossary;
import org.voltcab.io.files.PhraseWriter.Passage;
import org.voltcab.io.files.PhraseWriter.Phrase;

/** zlib and zstd are the judges: they check the codes, the distances, the checksum and the length. */
class PhraseWriterTest {
    @TempDir
    Path folder;

    private static byte[] unpacked(Path file) throws IOException {
        try (InputStream in = InputFiles.open(file)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.gz", "a.zst", "a.txt"})
    void anyMixOfPhrasesPassagesAndNewTextComesBack(String name) throws IOException {
        for (int seed = 0; seed < 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            // Every length of a match occurs, and the rare phrases stand at every distance and beyond the window.
            List<String> texts = IntStream.range(0, 600)
                    .mapToObj(n -> (n + "ü-".repeat(n)).substring(0, n))
                    .toList();
            List<Phrase> phrases = texts.stream().map(Phrase::new).toList();
            List<Passage> passages =
                    Stream.generate(Passage::new).limit(texts.size()).toList();
            String[] passageTexts = new String[texts.size()];
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            int repeats = 0;
            try (PhraseWriter out = new PhraseWriter(folder.resolve(name))) {
                for (int step = 0; step < 12_000; step++) {
                    int pick = random.nextInt(1 + random.nextInt(1 + random.nextInt(texts.size())));
                    if (random.nextInt(4) > 0 && out.repeat(passages.get(pick))) {
                        repeats++;
                    } else {
                        int added = pick > 300 && step % 20 == 0 ? 100_000 : random.nextInt(1 + 3 * seed);
                        StringBuilder ending = new StringBuilder();
                        random.ints(added, 0, seed % 2 == 0 ? 0x80 : 0x1000).forEach(ending::appendCodePoint);
                        out.begin(passages.get(pick));
                        out.write(phrases.get(pick));
                        out.write(ending.toString());
                        out.end(passages.get(pick));
                        passageTexts[pick] = texts.get(pick) + ending;
                    }
                    expected.write(passageTexts[pick].getBytes(UTF_8));
                }
            }
            assertThat(repeats).isBetween(1000, 9000);
            assertThat(Arrays.mismatch(unpacked(folder.resolve(name)), expected.toByteArray()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void emptyTextIsAValidFile() throws IOException {
        new PhraseWriter(folder.resolve("a.gz")).close();

        assertThat(unpacked(folder.resolve("a.gz"))).isEmpty();
    }

    @Test
    void phraseCostsAFewBits() throws IOException {
        Path file = folder.resolve("a.gz");
        Phrase tail = new Phrase(" bottles of beer on the wall, take one down\n");
        StringBuilder expected = new StringBuilder();
        try (PhraseWriter out = new PhraseWriter(file)) {
            for (int count = 50_000; count > 0; count--) {
                out.write("" + count % 10);
                out.write(tail);
                expected.append(count % 10).append(" bottles of beer on the wall, take one down\n");
            }
        }
        assertThat(new String(unpacked(file), UTF_8).contentEquals(expected)).isTrue();
        assertThat(Files.size(file)).isLessThan(3 * 50_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.gz", "a.txt"})
    void wordsOfAGlossaryComeBackWhileTheirCodesChange(String name) throws IOException {
        // Some are empty, and some have more bits than can be kept.
        List<String> words = IntStream.range(0, 500)
                .mapToObj(n -> Integer.toString(n, 36).repeat(n % 9))
                .toList();
        Glossary glossary = new Glossary(words);
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder expected = new StringBuilder();
        try (PhraseWriter out = new PhraseWriter(folder.resolve(name))) {
            for (int step = 0; step < 400_000; step++) {
                // The words in use drift, and so each block has other codes.
                int word = step / 1000 + random.nextInt(100);
                out.write(glossary, word);
                expected.append(words.get(word));
            }
        }
        assertThat(new String(unpacked(folder.resolve(name)), UTF_8).contentEquals(expected))
                .isTrue();
    }
}
