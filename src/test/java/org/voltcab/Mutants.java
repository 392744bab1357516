package org.voltcab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.voltcab.scenario.InputException;

/** Seeded damage to a file: cuts, changed bytes, splinters of syntax, and odd numbers. */
public final class Mutants {
    /** How many to try on each file; {@code -Dvoltcab.mutants} changes it. */
    public static final int COUNT = Integer.getInteger("voltcab.mutants", 80);

    private static final List<String> SPLINTERS =
            List.of("\"", ",", ";", "\n", "-", "9999999999", "e308", "[", "}", "\0", ":", "/", "NaN", "<", ".");

    private static final List<String> ODD_NUMBERS =
            List.of("", "0", "-1", "1e999", "1e-320", "1e300", "NaN", "Infinity", "99999999999", "2147483647", "0.5");
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    private Mutants() {}

    /** Reads a file that may be damaged. It refuses one with an {@link InputException}. */
    public interface Reading {
        void run() throws IOException;
    }

    /**
     * Reads the file as it is, and then so many mutants of it, each of which must be read or refused. Puts the file
     * back, and returns the messages of the refusals.
     */
    public static List<String> refusals(Path file, int count, Reading reading) throws IOException {
        reading.run();
        byte[] sample = Files.readAllBytes(file);
        Random random = new Random(sample.length);
        List<String> refusals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] mutant = of(sample, random);
            Files.write(file, mutant);
            try {
                reading.run();
            } catch (InputException e) {
                refusals.add(e.getMessage());
            } catch (RuntimeException | AssertionError e) {
                int at = Math.max(0, Arrays.mismatch(sample, mutant) - 100);
                String damage = new String(mutant, at, Math.min(400, mutant.length - at), StandardCharsets.ISO_8859_1);
                throw new AssertionError("Mutant " + i + " of " + file.getFileName() + " fails near:\n" + damage, e);
            }
        }
        Files.write(file, sample);
        return refusals;
    }

    public static byte[] of(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            switch (random.nextInt(12)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + random.nextInt(12));
                case 2, 3 -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
                case 4 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                case 5, 6, 7 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> {
                    Matcher number = NUMBER.matcher(text);
                    if (number.find(at)) {
                        text.replace(number.start(), number.end(), ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size())));
                    }
                }
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
