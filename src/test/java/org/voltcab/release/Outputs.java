package org.voltcab.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The names in a run's folder. */
final class Outputs {
    private Outputs() {}

    static List<String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    static Map<String, List<String>> columns(Path folder) throws IOException {
        Map<String, List<String>> columns = new TreeMap<>();
        for (String file : files(folder)) {
            if (file.endsWith(".csv")) {
                columns.put(
                        file,
                        List.of(Files.readAllLines(folder.resolve(file)).get(0).split(",")));
            }
        }
        return columns;
    }
}
