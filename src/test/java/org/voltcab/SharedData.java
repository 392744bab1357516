package org.voltcab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data sets, which are not part of the project. Tests that use them carry {@code @Tag("data")}. */
public final class SharedData {
    private SharedData() {}

    /** The file under the folder that the property {@code voltcab.data} names. Skips the test if it is absent. */
    public static Path path(String relative) {
        Path file = Path.of(System.getProperty("voltcab.data", "data")).resolve(relative);
        assumeTrue(Files.exists(file), () -> "Needs " + file + "; name the data folder with -Dvoltcab.data=FOLDER.");
        return file;
    }
}
