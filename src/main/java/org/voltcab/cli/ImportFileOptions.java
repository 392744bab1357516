package org.voltcab.cli;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.voltcab.importer.files.TextStyle;
import org.voltcab.importer.files.Words;
import org.voltcab.importer.geo.StreetMap;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Network;
import picocli.CommandLine.Option;

/** How the user's tables are written, and how their places meet the streets. */
final class ImportFileOptions {
    @Option(
            names = "--max-snap-meters",
            paramLabel = "M",
            description = "A place further from every street is off the map. Default: 250.")
    private double maxSnapMeters = 250;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text without a byte-order mark, such as windows-1250.")
    private @Nullable Charset encoding;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "Settles numbers such as 1,234.")
    private String decimalMark = "";

    @Option(names = "--swap-coordinates", description = "Latitude and longitude are in each other's columns.")
    boolean swapCoordinates;

    @Option(
            names = "--input-crs",
            paramLabel = "EPSG:N",
            description = "The system of the records' coordinates, if they are not degrees.")
    String inputSystem = "";

    TextStyle style() {
        if (!List.of("", "point", "comma").contains(decimalMark)) {
            throw new InputException("--decimal-mark is " + Words.quote(decimalMark) + ". Write point or comma.");
        }
        return new TextStyle(encoding, decimalMark.isEmpty() ? null : decimalMark.equals("comma"));
    }

    StreetMap map(Network network, String system) {
        if (!(maxSnapMeters > 0)) {
            throw new InputException("--max-snap-meters is " + maxSnapMeters + ". It must be above 0.");
        }
        return new StreetMap(network, system, maxSnapMeters);
    }
}
