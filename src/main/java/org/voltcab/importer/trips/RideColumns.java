package org.voltcab.importer.trips;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.voltcab.importer.files.Decimals;
import org.voltcab.importer.files.ImportReport;
import org.voltcab.importer.files.Row;
import org.voltcab.importer.files.Table;
import org.voltcab.importer.files.Words;
import org.voltcab.importer.geo.Earth;
import org.voltcab.importer.geo.Projection;
import org.voltcab.importer.geo.Zones;

/** The places, party, duration and distance in one table's rows. */
final class RideColumns {
    private static final int MAX_PARTY = 20;
    private static final int MAX_ID_CHARACTERS = 200;

    /** Porto's polylines have a point every 15 seconds. */
    private static final int POLYLINE_STEP_SECONDS = 15;

    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+(?:[eE][-+]?\\d+)?");
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h*([a-zA-Z]{1,10})");
    private static final Pattern HOURS_MINUTES_SECONDS =
            Pattern.compile("(?:0 days )?(\\d{1,2}):(\\d\\d):(\\d\\d)(\\.\\d+)?");

    private final Table table;
    private final Layout layout;
    private final TripOptions options;
    private final @Nullable Projection inputSystem;
    private final boolean inMapUnits;
    private final @Nullable Unit distanceUnit;
    private final @Nullable Unit durationUnit;

    RideColumns(
            Table table, Layout layout, TripOptions options, @Nullable Projection inputSystem, ImportReport report) {
        this.table = table;
        this.layout = layout;
        this.options = options;
        this.inputSystem = inputSystem;
        inMapUnits = inputSystem == null
                && layout.key(Field.FROM_LON).matches("x.*|.*x(coord)?|.*easting.*")
                && median(row -> Math.abs(Decimals.degrees(cell(row, Field.FROM_LON)))) > 360;
        if (inMapUnits) {
            report.note("x and y are taken to be in the network's coordinate system; --input-crs names another.");
        }
        distanceUnit =
                unit(Field.DISTANCE, options.distanceUnit, layout.distanceUnit(), this::fittingDistanceUnit, report);
        durationUnit =
                unit(Field.DURATION, options.durationUnit, layout.durationUnit(), this::fittingDurationUnit, report);
    }

    private @Nullable Unit unit(
            Field field,
            @Nullable Unit given,
            @Nullable Unit named,
            Supplier<Optional<Unit>> fitting,
            ImportReport report) {
        if (given != null || named != null || !layout.has(field)) {
            return given == null ? named : given;
        }
        Unit unit = fitting.get().orElse(null);
        if (unit != null
                || (!(field == Field.DURATION && layout.has(Field.END)) && median(row -> sampled(row, field)) > 0)) {
            report.note("The column " + Words.quote(table.header().get(layout.of(field))) + " names no unit, and is "
                    + (unit == null
                            ? "left out"
                            : "read in " + unit.name().toLowerCase(Locale.ROOT) + ", which fits the trips' ends")
                    + "; --" + field.option() + "-unit sets one.");
        }
        return unit;
    }

    /** A route is 1 to 1.6 times as long as the straight line, which tells even miles from kilometres. */
    private Optional<Unit> fittingDistanceUnit() {
        double detour = median(row -> sampled(row, Field.DISTANCE) / straightMeters(row));
        return Unit.DISTANCES.stream()
                .filter(unit -> detour * unit.size > 0.999 && detour * unit.size < 1.6)
                .findFirst();
    }

    private Optional<Unit> fittingDurationUnit() {
        double pace = median(row -> straightMeters(row) / sampled(row, Field.DURATION));
        return layout.has(Field.END)
                ? Optional.empty()
                : Unit.DURATIONS.stream()
                        .filter(unit -> pace / unit.size > 0.7 && pace / unit.size < 35)
                        .findFirst();
    }

    private double sampled(List<String> row, Field field) {
        return table.decimals().number(cell(row, field), Row.of(table.file(), 1, ""));
    }

    private String cell(List<String> row, Field field) {
        return layout.has(field) ? row.get(layout.of(field)) : "";
    }

    private double straightMeters(List<String> row) {
        try {
            double[] points = points(field -> cell(row, field));
            return inMapUnits || points.length != 4
                    ? Double.NaN
                    : Earth.meters(points[0], points[1], points[2], points[3]);
        } catch (Unreadable e) {
            return Double.NaN;
        }
    }

    private double median(ToDoubleFunction<List<String>> value) {
        double[] values = table.sample().stream()
                .mapToDouble(value)
                .filter(each -> each > 0 && Double.isFinite(each))
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    private String cell(Field field) {
        return table.cell(layout.of(field));
    }

    /** The current row, whose start has just been read. */
    Ride read(TimeColumns times) throws Unreadable {
        double[] points = points(this::cell);
        double seconds = duration();
        double meters = amount(Field.DISTANCE, distanceUnit, Unit.DISTANCES);
        seconds = Double.isNaN(seconds) && layout.roundedSeconds() == 0 ? times.seconds() : seconds;
        int last = points.length - 2;
        if (layout.has(Field.POLYLINE) && last > 0) {
            seconds = Double.isNaN(seconds) ? POLYLINE_STEP_SECONDS * last / 2.0 : seconds;
            meters = Double.isNaN(meters) ? length(points) : meters;
        }
        double party = table.decimals().number(cell(Field.PARTY), table);
        String taxi = cell(Field.TAXI);
        return new Ride(
                last < 0
                        ? new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN}
                        : new double[] {points[0], points[1], points[last], points[last + 1]},
                inMapUnits,
                zone(Field.FROM_ZONE),
                zone(Field.TO_ZONE),
                party >= 1 && party <= MAX_PARTY && party == Math.rint(party)
                        ? (int) party
                        : layout.has(Field.PARTY) ? -1 : 0,
                seconds,
                meters > 0 ? meters : Double.NaN,
                Decimals.isMissing(taxi) ? "" : Words.shorten(taxi, MAX_ID_CHARACTERS),
                layout.roundedSeconds());
    }

    private String zone(Field field) {
        return Decimals.isMissing(cell(field)) ? "" : Zones.plainId(cell(field));
    }

    private static double length(double[] points) {
        double meters = 0;
        for (int i = 2; i < points.length; i += 2) {
            meters += Earth.meters(points[i - 2], points[i - 1], points[i], points[i + 1]);
        }
        return meters;
    }

    private double duration() throws Unreadable {
        Matcher clock = HOURS_MINUTES_SECONDS.matcher(cell(Field.DURATION));
        return clock.matches()
                ? Integer.parseInt(clock.group(1)) * 3600.0
                        + Integer.parseInt(clock.group(2)) * 60
                        + Integer.parseInt(clock.group(3))
                : amount(Field.DURATION, durationUnit, Unit.DURATIONS);
    }

    private double amount(Field field, @Nullable Unit unit, List<Unit> kind) throws Unreadable {
        String cell = cell(field);
        if (Decimals.isMissing(cell)) {
            return Double.NaN;
        }
        double value = table.decimals().number(cell, table);
        if (!Double.isNaN(value)) {
            return unit == null ? Double.NaN : value * unit.size;
        }
        Matcher parts = WITH_UNIT.matcher(Words.shorten(cell, 40));
        Unit own = parts.matches() ? Unit.named(Words.key(parts.group(2)), kind) : null;
        value = own == null ? Double.NaN : table.decimals().number(parts.group(1), table) * own.size;
        if (Double.isNaN(value) && (unit != null || field == Field.DISTANCE)) {
            throw new Unreadable(cell, "a " + field.option());
        }
        return value;
    }

    /** Longitudes and latitudes in turn, from the pickup to the drop-off. */
    private double[] points(Function<Field, String> cells) throws Unreadable {
        double[] points;
        if (layout.hasCoordinateColumns()) {
            points = new double[] {
                coordinate(cells.apply(Field.FROM_LON)),
                coordinate(cells.apply(Field.FROM_LAT)),
                coordinate(cells.apply(Field.TO_LON)),
                coordinate(cells.apply(Field.TO_LAT))
            };
        } else if (layout.has(Field.POLYLINE)) {
            points = pairs(cells.apply(Field.POLYLINE), "[", "a list such as [[-8.61,41.14],[-8.62,41.15]]");
        } else if (layout.hasCoordinates() && !layout.hasZones()) {
            points = DoubleStream.concat(point(cells.apply(Field.FROM_POINT)), point(cells.apply(Field.TO_POINT)))
                    .toArray();
        } else {
            points = new double[0];
        }
        for (int i = 0; i < points.length; i += 2) {
            System.arraycopy(place(points[i], points[i + 1]), 0, points, i, 2);
        }
        return points;
    }

    /** The longitude and latitude of a pair of values, after the user's corrections. */
    double[] place(double first, double second) {
        double[] place = options.swapCoordinates ? new double[] {second, first} : new double[] {first, second};
        return inputSystem == null || first == 0 ? place : inputSystem.toLonLat(place[0], place[1]);
    }

    static double coordinate(String cell) throws Unreadable {
        double value = Decimals.degrees(cell);
        if (Double.isNaN(value) && !Decimals.isMissing(cell)) {
            throw new Unreadable(cell, "a coordinate");
        }
        return value;
    }

    private static DoubleStream point(String cell) throws Unreadable {
        double[] pair = pairs(cell, "POINT", "a point such as POINT (-87.63 41.88)");
        return pair.length == 2 ? Arrays.stream(pair) : DoubleStream.of(Double.NaN, Double.NaN);
    }

    private static double[] pairs(String cell, String start, String expected) throws Unreadable {
        if (Decimals.isMissing(cell)) {
            return new double[0];
        }
        double[] numbers = NUMBER.matcher(cell)
                .results()
                .mapToDouble(number -> Decimals.plain(number.group()))
                .toArray();
        if (!cell.regionMatches(true, 0, start, 0, start.length())
                || !(cell.endsWith("]") || cell.endsWith(")"))
                || numbers.length % 2 != 0
                || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            throw new Unreadable(cell, expected);
        }
        return numbers;
    }
}
