package org.voltcab.importer.trips;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.duckdb.DuckDBAppender;
import org.voltcab.importer.files.ImportReport;
import org.voltcab.importer.files.Row;
import org.voltcab.importer.files.Table;
import org.voltcab.importer.files.Words;

/** GPS points with an occupancy flag, in any order. DuckDB sorts them by taxi and time, on disk if they are many. */
final class Traces {
    static final String POINTS = "GPS points";

    private static final Set<String> OCCUPIED =
            Set.of("1", "1.0", "1,0", "true", "t", "yes", "y", "occupied", "hired", "busy");
    private static final Set<String> VACANT =
            Set.of("0", "0.0", "0,0", "false", "f", "no", "n", "vacant", "free", "empty");

    private final Database database;
    private final Map<String, Integer> taxis = new LinkedHashMap<>();
    private final List<String> files = new ArrayList<>();

    /** A GPS fix; {@code seconds} is in UTC unless the offset is unknown. */
    record Point(
            String taxi,
            long seconds,
            int offsetSeconds,
            double lon,
            double lat,
            boolean occupied,
            String file,
            long line)
            implements Row {
        @Override
        public String text() {
            return taxi + " " + lat + " " + lon + " " + (occupied ? 1 : 0) + " " + seconds;
        }
    }

    Traces(Database database) {
        this.database = database;
    }

    /** Without a column for it, the file's name is the taxi's id. */
    void add(Table table, Layout layout, TimeColumns times, RideColumns places, ImportReport.Tally tally)
            throws IOException {
        String ofFile =
                table.file().replaceFirst("(?s).*[/\\\\](new_)?|^new_", "").replaceFirst("(?s)\\..*", "");
        try {
            if (files.isEmpty()) {
                try (Statement statement = database.connection().createStatement()) {
                    statement.execute(
                            "CREATE TABLE points (taxi INT, seconds BIGINT, utc_offset INT, lon DOUBLE, lat DOUBLE, occupied BOOL, file INT, line BIGINT)");
                }
            }
            files.add(table.file());
            try (DuckDBAppender points = database.connection().createAppender("points")) {
                while (table.next()) {
                    try {
                        append(
                                points,
                                table,
                                layout,
                                times,
                                places,
                                layout.has(Field.TAXI) ? table.cell(layout.of(Field.TAXI)) : ofFile);
                    } catch (Unreadable e) {
                        tally.unreadable(table, e.cause());
                    }
                }
            }
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    private void append(
            DuckDBAppender points, Table table, Layout layout, TimeColumns times, RideColumns places, String taxi)
            throws Unreadable, SQLException {
        long written = times.start();
        int offset = times.startOffset();
        double[] place = places.place(
                RideColumns.coordinate(table.cell(layout.of(Field.LON))),
                RideColumns.coordinate(table.cell(layout.of(Field.LAT))));
        String flag = table.cell(layout.of(Field.OCCUPIED)).toLowerCase(Locale.ROOT);
        if (!OCCUPIED.contains(flag) && !VACANT.contains(flag)) {
            throw new Unreadable(flag, "an occupancy of 0 or 1");
        }
        points.beginRow()
                .append((int) taxis.computeIfAbsent(
                        Normalizer.normalize(Words.shorten(taxi, 200), Normalizer.Form.NFKC), id -> taxis.size()))
                .append(offset == Stamps.NO_OFFSET ? written : written - offset)
                .append(offset)
                .append(place[0])
                .append(place[1])
                .append(OCCUPIED.contains(flag))
                .append(files.size() - 1)
                .append(table.line())
                .endRow();
    }

    private static UncheckedIOException failed(SQLException cause) {
        return new UncheckedIOException(new IOException(
                "GPS points could not be sorted in the temporary folder: " + Words.reason(cause), cause));
    }

    /** Hands each taxi's points to the finder, in order of time. */
    void replay(RideFinder finder) throws IOException {
        if (files.isEmpty()) {
            return;
        }
        List<String> ids = List.copyOf(taxis.keySet());
        try (Statement statement = database.connection().createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT * FROM points ORDER BY taxi, seconds, occupied, lon, lat, file, line")) {
            while (rows.next()) {
                finder.add(new Point(
                        ids.get(rows.getInt(1)),
                        rows.getLong(2),
                        rows.getInt(3),
                        rows.getDouble(4),
                        rows.getDouble(5),
                        rows.getBoolean(6),
                        files.get(rows.getInt(7)),
                        rows.getLong(8)));
            }
            finder.endTaxi();
        } catch (SQLException e) {
            throw failed(e);
        }
    }
}
