package org.voltcab.io.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Writes gigabytes of text that is made of recurring phrases, packed if the file's name ends in .gz or .zst.
 * Most of gzip's time goes into searching for where text stood before. Here a phrase knows that, so gzip needs no
 * search.
 */
public final class PhraseWriter implements Closeable {
    private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
    private static final int WINDOW = DeflateBlocks.WINDOW_BYTES;
    private static final int CHUNK_BYTES = 1 << 17;
    private static final int CHUNKS_PER_BLOCK = 64;
    private static final int SHORTEST_MATCH = 4;

    /** After a difference, a match seldom begins in so few bytes. */
    private static final int SHORT_REST = 6;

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

    /** Text is compared with that so many bytes earlier. With 0 it is not. */
    private int distance;

    /** So many of the last bytes agree with it, and are yet to be coded. */
    private int matched;

    /** Text that recurs, and where it last stood. It belongs to one writer. */
    public static final class Phrase {
        private byte[] bytes;
        private int length;
        private long place = -2L * WINDOW;

        /** Whether it is no longer what stands at that place. */
        private boolean changed;

        public Phrase(String text) {
            bytes = text.getBytes(StandardCharsets.UTF_8);
            length = bytes.length;
        }

        /** Takes on other text, which packs best if it is much like its own. */
        public void set(String text) {
            resize(text.length());
            int anyBits = 0;
            for (int i = 0; i < length; i++) {
                anyBits |= text.charAt(i);
                bytes[i] = (byte) text.charAt(i);
            }
            if (anyBits >= 0x80) {
                bytes = text.getBytes(StandardCharsets.UTF_8);
                length = bytes.length;
            }
        }

        /** The same with the text of these two. */
        public void set(Phrase head, Phrase tail) {
            resize(head.length + tail.length);
            System.arraycopy(head.bytes, 0, bytes, 0, head.length);
            System.arraycopy(tail.bytes, 0, bytes, head.length, tail.length);
        }

        private void resize(int newLength) {
            changed = true;
            length = newLength;
            if (bytes.length < length) {
                bytes = new byte[length];
            }
        }
    }

    public PhraseWriter(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        deflate = name.endsWith(".gz") ? new DeflateBlocks(text.length) : null;
        OutputStream raw = Files.newOutputStream(file);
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

    public void write(Phrase phrase) throws IOException {
        int length = phrase.length;
        int start = size;
        long back = offset + start - phrase.place;
        phrase.place = offset + start;
        if (start + length > text.length || phrase.changed) {
            writeComparing(phrase, back);
            return;
        }
        System.arraycopy(phrase.bytes, 0, text, start, length);
        size = start + length;
        if (deflate == null) {
            return;
        }
        if (matched > 0 && back == distance) {
            matched += length;
        } else if (back <= WINDOW) {
            endMatch(deflate, start);
            distance = (int) back;
            matched = length;
        } else {
            compare(deflate, start);
        }
    }

    private void writeComparing(Phrase phrase, long back) throws IOException {
        phrase.changed = false;
        if (phrase.length <= SHORT_REST) {
            writeNew(phrase.bytes, 0, phrase.length);
            return;
        }
        if (deflate != null && back != distance && back <= WINDOW) {
            endMatch(deflate, size);
            distance = (int) back;
        }
        write(phrase.bytes, 0, phrase.length);
    }

    /** Writes bytes that may be like those that followed the latest phrase when it was written before. */
    public void write(byte[] bytes, int first, int end) throws IOException {
        for (int done = first; done < end; ) {
            if (size == text.length) {
                passOn();
            }
            int part = Math.min(end - done, text.length - size);
            System.arraycopy(bytes, done, text, size, part);
            done += part;
            size += part;
            if (deflate != null) {
                compare(deflate, size - part);
            }
        }
    }

    /** Writes a few bytes that seldom are what followed the latest phrase before, and so are not worth comparing. */
    public void writeNew(byte[] bytes, int first, int end) throws IOException {
        if (deflate == null || size + end - first > text.length) {
            write(bytes, first, end);
            return;
        }
        endMatch(deflate, size);
        deflate.literals(bytes, first, end);
        System.arraycopy(bytes, first, text, size, end - first);
        size += end - first;
    }

    /** Takes in the text from this place on, as far as possible as matches at the present distance. */
    private void compare(DeflateBlocks blocks, int start) {
        int at = start;
        while (at < size) {
            int first = at;
            while (at < size && distance > 0 && text[at] == text[at - distance]) {
                at++;
            }
            matched += at - first;
            if (at < size) {
                endMatch(blocks, at);
                int end = size - at <= SHORT_REST ? size : at + 1;
                blocks.literals(text, at, end);
                at = end;
            }
        }
    }

    private void endMatch(DeflateBlocks blocks, int end) {
        int left = matched;
        matched = 0;
        while (left >= SHORTEST_MATCH) {
            int length = Math.min(left, DeflateBlocks.LONGEST_MATCH);
            blocks.match(length, distance);
            left -= length;
        }
        if (left > 0) {
            blocks.literals(text, end - left, end);
        }
    }

    /** Empties the buffer, but for the window. */
    private void passOn() throws IOException {
        if (deflate == null) {
            out.write(text, fresh, size - fresh);
        } else {
            endMatch(deflate, size);
            checksum.update(text, fresh, size - fresh);
            // The first codes are fitted to nothing, so the first blocks are short.
            if (Long.bitCount(++chunks) == 1 || chunks % CHUNKS_PER_BLOCK == 0) {
                deflate.nextBlock();
            }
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
