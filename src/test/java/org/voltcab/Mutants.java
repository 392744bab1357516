package org.voltcab;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Seeded damage to a file: cuts, changed bytes, and splinters of syntax. */
public final class Mutants {
    /** How many to try on each file; {@code -Dvoltcab.mutants} changes it. */
    public static final int COUNT = Integer.getInteger("voltcab.mutants", 80);

    private static final List<String> SPLINTERS =
            List.of("\"", ",", ";", "\n", "-", "9999999999", "e308", "[", "}", "\0", ":", "/", "NaN", "<", ".");

    private Mutants() {}

    public static byte[] of(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + random.nextInt(12));
                case 2, 3 -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
                case 4 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
