package org.voltcab.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A committed file that is made from the code. */
public final class Listing {
    static final boolean IS_UPDATING = Boolean.getBoolean("voltcab.update");
    static final String UPDATE = "mvn -Dquick -Dvoltcab.update test -Dtest=ListingsTest";

    private Listing() {}

    /** Fails unless the file has these lines, and names the command that writes them. */
    public static void check(Path file, List<String> lines, String command) throws IOException {
        if (IS_UPDATING) {
            Files.writeString(file, String.join("\n", lines) + "\n");
        }
        List<String> committed = Files.readAllLines(file);
        assertThat(committed.equals(lines))
                .withFailMessage(
                        "%s is stale. If the change is meant, run%n  %s%nGone: %s%nNew: %s",
                        file, command, without(committed, lines), without(lines, committed))
                .isTrue();
    }

    private static List<String> without(List<String> lines, List<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).toList();
    }
}
