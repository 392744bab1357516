package org.voltcab.io.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.voltcab.collections.LongHeap;

/**
 * Codes literals and matches as the blocks of RFC 1951. A block's Huffman codes are fitted to the block before it, so
 * each symbol is coded as it comes.
 */
final class DeflateBlocks {
    static final int WINDOW_BYTES = 32_768;
    static final int SHORTEST_MATCH = 4;

    /** One less than the format allows, since that length has a symbol of its own. */
    static final int LONGEST_MATCH = 257;

    private static final int END_OF_BLOCK = 256;

    /** The symbols of literals and lengths come first, and those of distances from here on. */
    private static final int DISTANCES = 286;

    private static final int SYMBOLS = DISTANCES + 30;
    private static final int LONGEST_CODE = 15;
    private static final int COUNT_BITS = 6;
    private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

    private final int[] counts = new int[SYMBOLS];

    /** For each symbol, its bits in the order of writing, shifted left by 4, and their number. */
    private final int[] codes = new int[SYMBOLS];

    // For each length of a match, how often it occurred, and its code with the extra bits, followed by their number.
    private final int[] lengthCounts = new int[LONGEST_MATCH + 1];
    private final int[] lengthCodes = new int[LONGEST_MATCH + 1];

    /** The output so far, from the lowest bit of the first word on. No bit beyond it is set in its last word. */
    private final long[] words;

    private int bitCount;
    private final byte[] bytes;

    /** Between two calls of {@link #drainTo}, the symbols may stand for so many bytes. */
    DeflateBlocks(int textBytes) {
        words = new long[textBytes / 4 + 128];
        bytes = new byte[Long.BYTES * words.length];
        beginBlock();
    }

    void literals(byte[] text, int first, int end) {
        long bits = 0;
        int count = 0;
        int at = first;
        while (at < end) {
            int code = count(text[at++] & 0xff);
            bits |= (long) (code >>> 4) << count;
            count += code & 15;
            if (at == end || count >= Long.SIZE - LONGEST_CODE) {
                put(bits, count);
                bits = 0;
                count = 0;
            }
        }
    }

    /** The present codes of these bytes, for {@link #coded}; 0 if they are too long to keep. */
    long codesOf(byte[] text, int first, int end) {
        long bits = 0;
        int count = 0;
        for (int at = first; at < end; at++) {
            int code = codes[text[at] & 0xff];
            bits |= (long) (code >>> 4) << count;
            count += code & 15;
        }
        return count <= Long.SIZE - COUNT_BITS ? bits << COUNT_BITS | count : 0;
    }

    /** Writes literals whose codes were looked up in this block. They are not counted. */
    void coded(long kept) {
        put(kept >>> COUNT_BITS, (int) kept & COUNT_MASK);
    }

    /** Only what follows counts in the next block's codes. */
    void forgetCounts() {
        Arrays.fill(counts, 0);
        Arrays.fill(lengthCounts, 0);
    }

    /** From {@link #SHORTEST_MATCH} to {@link #LONGEST_MATCH} bytes that stood {@code distance} bytes earlier. */
    void match(int length, int distance) {
        int first = lengthCodes[length];
        lengthCounts[length]++;
        int distanceBits = Math.max(0, 30 - Integer.numberOfLeadingZeros(distance - 1));
        int second = count(DISTANCES + 2 * distanceBits + ((distance - 1) >> distanceBits));
        long bits = (distance - 1L) & ((1L << distanceBits) - 1);
        bits = bits << (second & 15) | second >>> 4;
        int firstBits = first & COUNT_MASK;
        put(bits << firstBits | first >>> COUNT_BITS, firstBits + (second & 15) + distanceBits);
    }

    private static int extraBitsOf(int length) {
        return Math.max(0, 29 - Integer.numberOfLeadingZeros(length - 3));
    }

    private static int symbolOf(int length) {
        return END_OF_BLOCK + 1 + 4 * extraBitsOf(length) + ((length - 3) >> extraBitsOf(length));
    }

    private void symbol(int symbol) {
        int code = count(symbol);
        put(code >>> 4, code & 15);
    }

    /** Returns the symbol's code. */
    private int count(int symbol) {
        counts[symbol]++;
        return codes[symbol];
    }

    /** Written without a branch, which would often be guessed wrong. A shift takes only the low six bits of its count. */
    private void put(long bits, int count) {
        int at = bitCount;
        words[at >>> 6] |= bits << at;
        words[(at >>> 6) + 1] = bits >>> 1 >>> ~at;
        bitCount = at + count;
    }

    /** Ends the block, and begins one with codes that would have suited it. */
    void nextBlock() {
        symbol(END_OF_BLOCK);
        beginBlock();
    }

    private void beginBlock() {
        for (int length = SHORTEST_MATCH; length <= LONGEST_MATCH; length++) {
            counts[symbolOf(length)] += lengthCounts[length];
        }
        fitCodes(0, DISTANCES);
        fitCodes(DISTANCES, SYMBOLS);
        for (int length = SHORTEST_MATCH; length <= LONGEST_MATCH; length++) {
            int code = codes[symbolOf(length)];
            int extra = (length - 3) & ((1 << extraBitsOf(length)) - 1);
            lengthCodes[length] =
                    (extra << (code & 15) | code >>> 4) << COUNT_BITS | ((code & 15) + extraBitsOf(length));
        }
        forgetCounts();
        // Not the last block; codes of its own; all symbols of the three alphabets.
        put(0b100, 3);
        put(DISTANCES - 257, 5);
        put(SYMBOLS - DISTANCES - 1, 5);
        put(19 - 4, 4);
        // The three symbols for runs are unused, so each length of a code stands for itself in four bits.
        for (int i = 0; i < 19; i++) {
            put(i < 3 ? 0 : 4, 3);
        }
        for (int code : codes) {
            put(Integer.reverse(code & 15) >>> 28, 4);
        }
    }

    /** Gives each symbol of an alphabet a canonical code, also those that did not occur. */
    private void fitCodes(int first, int end) {
        int[] lengths = huffmanLengths(first, end, 1);
        for (int floor = 4; Arrays.stream(lengths).max().orElse(0) > LONGEST_CODE; floor *= 4) {
            lengths = huffmanLengths(first, end, floor);
        }
        int code = 0;
        for (int length = 1; length <= LONGEST_CODE; length++, code <<= 1) {
            for (int symbol = first; symbol < end; symbol++) {
                if (lengths[symbol - first] == length) {
                    codes[symbol] = Integer.reverse(code++) >>> (Integer.SIZE - length) << 4 | length;
                }
            }
        }
    }

    /** The depth of each symbol in Huffman's tree, if none counts less than {@code floor}. */
    private int[] huffmanLengths(int first, int end, int floor) {
        int leaves = end - first;
        LongHeap lightest = new LongHeap(leaves);
        for (int leaf = 0; leaf < leaves; leaf++) {
            lightest.push(Math.max(floor, counts[first + leaf]), leaf);
        }
        int[] parent = new int[2 * leaves - 1];
        for (int node = leaves; node < parent.length; node++) {
            int weight = lightest.leastKey();
            parent[lightest.pop()] = node;
            weight += lightest.leastKey();
            parent[lightest.pop()] = node;
            lightest.push(weight, node);
        }
        int[] depth = new int[parent.length];
        for (int node = parent.length - 2; node >= 0; node--) {
            depth[node] = depth[parent[node]] + 1;
        }
        return Arrays.copyOf(depth, leaves);
    }

    /** Ends the block, adds an empty last one, and writes all that is left. */
    void finish(OutputStream out) throws IOException {
        symbol(END_OF_BLOCK);
        put(0b011, 10);
        write(out, (bitCount + 7) / Byte.SIZE);
    }

    /** Writes the words that are full. */
    void drainTo(OutputStream out) throws IOException {
        write(out, bitCount / Long.SIZE * Long.BYTES);
        words[0] = words[bitCount / Long.SIZE];
        bitCount %= Long.SIZE;
    }

    private void write(OutputStream out, int byteCount) throws IOException {
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words, 0, byteCount / Long.BYTES + 1);
        out.write(bytes, 0, byteCount);
    }
}
