package org.voltcab.io.files;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Writes gigabytes of text that is made of recurring phrases, packed if the file's name ends in .gz or .zst.
 * Most of gzip's time goes into searching for where text stood before. Here the caller knows that, so gzip needs no
 * search.
 */
public final class PhraseWriter implements Closeable {
    private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
    private static final int WINDOW = DeflateBlocks.WINDOW_BYTES;
    private static final int CHUNK_BYTES = 1 << 17;
    private static final int CHUNKS_PER_BLOCK = 256;

    private final OutputStream out;

    /** Null unless it is gzip. */
    private final @Nullable DeflateBlocks deflate;

    private final CRC32 checksum = new CRC32();

    /** The end of what was passed on, and from {@link #fresh} to {@link #size} what was not. */
    private final byte[] text = new byte[WINDOW + CHUNK_BYTES];

    private int fresh;
    private int size;

    /** The place of {@code text[0]} in the whole text. */
    private long offset;

    private long chunks;
    private int block;

    /** Whether this chunk is the last of its block, and so the sample to which the next block's codes are fitted. */
    private boolean sampling = true;

    /** Where a piece of text last stood. It belongs to one writer. */
    public static class Passage {
        private long place = -2L * WINDOW;
        private int length;
    }

    /** A passage that keeps its text, so that it can be written at any time. */
    public static final class Phrase extends Passage {
        private final byte[] bytes;

        public Phrase(String text) {
            bytes = text.getBytes(StandardCharsets.UTF_8);
        }
    }

    /** Short words by number, side by side, so that they stay in the processor's cache. It belongs to one writer. */
    public static final class Glossary {
        private final byte[] bytes;
        private final int[] first;
        private final long[] codes;
        private int block;

        public Glossary(List<String> words) {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            first = new int[words.size() + 1];
            for (int i = 0; i < words.size(); i++) {
                all.writeBytes(words.get(i).getBytes(StandardCharsets.UTF_8));
                first[i + 1] = all.size();
            }
            bytes = all.toByteArray();
            codes = new long[words.size()];
        }
    }

    public void write(Glossary glossary, int word) throws IOException {
        int first = glossary.first[word];
        int length = glossary.first[word + 1] - first;
        long codes = glossary.codes[word];
        if (deflate == null || sampling || codes == 0 || glossary.block != block || size + length > text.length) {
            lookUp(glossary, word);
        } else {
            System.arraycopy(glossary.bytes, first, text, size, length);
            size += length;
            deflate.coded(codes);
        }
    }

    private void lookUp(Glossary glossary, int word) throws IOException {
        write(glossary.bytes, glossary.first[word], glossary.first[word + 1]);
        if (deflate != null && !sampling) {
            if (glossary.block != block) {
                glossary.block = block;
                Arrays.fill(glossary.codes, 0);
            }
            glossary.codes[word] = deflate.codesOf(glossary.bytes, glossary.first[word], glossary.first[word + 1]);
        }
    }

    public PhraseWriter(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        deflate = name.endsWith(".gz") ? new DeflateBlocks(text.length) : null;
        OutputStream raw = new BufferedOutputStream(Files.newOutputStream(file), CHUNK_BYTES);
        try {
            out = name.endsWith(".zst") ? OutputFiles.ZstdPacker.packQuickly(raw) : raw;
            if (deflate != null) {
                out.write(GZIP_HEADER);
            }
        } catch (IOException | LinkageError e) {
            raw.close();
            throw e;
        }
    }

    /** From now on the passage is all that is written until its {@link #end}. */
    public void begin(Passage passage) {
        passage.place = offset + size;
    }

    public void end(Passage passage) {
        passage.length = (int) (offset + size - passage.place);
    }

    /** Writes the passage again. Returns false, and writes nothing, if it stood too far back or nowhere. */
    public boolean repeat(Passage passage) throws IOException {
        long back = offset + size - passage.place;
        if (back > WINDOW) {
            return false;
        }
        int length = passage.length;
        if (size + length > text.length) {
            passOn();
        }
        System.arraycopy(text, size - (int) back, text, size, length);
        passage.place += back;
        size += length;
        if (deflate != null) {
            code(deflate, length, (int) back);
        }
        return true;
    }

    /** Codes the last so many bytes, which are those from so far back. */
    private void code(DeflateBlocks blocks, int length, int back) {
        int left = length;
        while (left >= DeflateBlocks.SHORTEST_MATCH) {
            int part = Math.min(left, DeflateBlocks.LONGEST_MATCH);
            blocks.match(part, back);
            left -= part;
        }
        if (left > 0) {
            blocks.literals(text, size - left, size);
        }
    }

    public void write(Phrase phrase) throws IOException {
        if (!repeat(phrase)) {
            begin(phrase);
            write(phrase.bytes, 0, phrase.bytes.length);
            end(phrase);
        }
    }

    /** Writes text that is not known to have stood before. */
    public void write(String words) throws IOException {
        byte[] bytes = words.getBytes(StandardCharsets.UTF_8);
        write(bytes, 0, bytes.length);
    }

    private void write(byte[] bytes, int first, int end) throws IOException {
        int done = first;
        while (size + end - done > text.length) {
            int part = text.length - size;
            append(bytes, done, done + part);
            done += part;
            passOn();
        }
        append(bytes, done, end);
    }

    private void append(byte[] bytes, int first, int end) {
        System.arraycopy(bytes, first, text, size, end - first);
        size += end - first;
        if (deflate != null) {
            deflate.literals(bytes, first, end);
        }
    }

    /** Empties the buffer, but for the window. */
    private void passOn() throws IOException {
        if (deflate == null) {
            out.write(text, fresh, size - fresh);
        } else {
            checksum.update(text, fresh, size - fresh);
            if (sampling) {
                deflate.nextBlock();
                block++;
            }
            // The first codes are fitted to nothing, so the first blocks are short.
            sampling = Long.bitCount(++chunks) == 1 || chunks % CHUNKS_PER_BLOCK == 0;
            deflate.forgetCounts();
            deflate.drainTo(out);
        }
        fresh = Math.min(size, WINDOW);
        System.arraycopy(text, size - fresh, text, 0, fresh);
        offset += size - fresh;
        size = fresh;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            passOn();
            if (deflate != null) {
                deflate.finish(out);
                byte[] trailer = new byte[2 * Integer.BYTES];
                ByteBuffer.wrap(trailer)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt((int) checksum.getValue())
                        .putInt((int) (offset + size));
                out.write(trailer);
            }
        }
    }
}
