package org.voltcab.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.voltcab.results.Ledger;
import org.voltcab.results.Ride;
import org.voltcab.results.Summary;
import org.voltcab.results.TaxiTracks;
import org.voltcab.results.WholeCost;
import org.voltcab.scenario.Station;

/** The page of a run and its SimWrapper dashboard. Every run writes them, so nothing here may be slow to load. */
public final class RunReport {
    /** All that the page shows, from which it can be made again. */
    static final String CONTENT = "report.json";

    private static final int MOST_STEPS = 1000;

    /** The files that {@link #write} makes. */
    public static final List<String> FILES = List.of(
            Page.FILE,
            CONTENT,
            HourlyFigures.FILE,
            ServiceBreakdown.BY_ZONE,
            ServiceBreakdown.BY_LENGTH,
            Page.DASHBOARD);

    private final Ledger ledger;
    private final Summary summary;
    private final List<Station> stations;
    private final List<HourlyFigures> hours;

    /** After the last request taxis drive mostly empty, and those hours would dwarf the others in a chart. */
    private final List<HourlyFigures> hoursOfDemand;

    private final TimelineCharts timeline;
    private final ServiceBreakdown breakdown;

    private RunReport(Ledger ledger, Supplier<Summary> summary) {
        this.ledger = ledger;
        stations = ledger.world().stations();
        hours = HourlyFigures.allOf(ledger);
        int last = hours.size() - 1;
        while (last > 0 && hours.get(last).requests() == 0) {
            last--;
        }
        hoursOfDemand = hours.subList(0, last + 1);
        timeline = new TimelineCharts(ledger.samples(), MOST_STEPS);
        breakdown = new ServiceBreakdown(ledger);
        this.summary = summary.get();
    }

    /**
     * Writes each file to the path that the function gives for its name. There is a replay if the ledger has tracks.
     *
     * @param summary is asked late, so it may still be in the making
     */
    public static void write(Ledger ledger, Supplier<Summary> summary, Function<String, Path> fileOf)
            throws IOException {
        RunReport report = new RunReport(ledger, summary);
        byte[] json = report.page().json();
        Files.write(fileOf.apply(CONTENT), json);
        HtmlTemplate.write(json, fileOf.apply(Page.FILE));
        HourlyFigures.write(report.hours, fileOf.apply(HourlyFigures.FILE));
        report.breakdown.write(fileOf);
        Files.write(fileOf.apply(Page.DASHBOARD), HtmlTemplate.resource("dashboard-run.yaml"));
    }

    private Page page() {
        Page page = headline();
        NetworkMap map = addMaps(page.section("Map"));
        addService(page.section("Service"));
        breakdown.addTo(page.section("Zones and lengths"), map);
        page.section("Fleet").add(timeline.activity()).add(timeline.charge());
        if (!stations.isEmpty()) {
            StationCards cards = new StationCards(ledger);
            page.section("Charging")
                    .add(timeline.gridLoad(ledger.world().prices().tariff()).wide())
                    .add(cards.charts())
                    .add(cards.table());
        }
        page.section("Cost").add(CostCards.table(new WholeCost(ledger)));
        return page.section("All figures").add(allFigures());
    }

    private Page headline() {
        Map<String, Object> values = summary.values();
        Page page = new Page(
                "Strategy: " + values.get("strategy"),
                String.join(
                        " · ",
                        counted(ledger.accounts().size(), "taxi"),
                        counted(ledger.rides().size(), "request"),
                        counted(stations.size(), "station"),
                        values.get("engine") + " engine",
                        "seed " + values.get("seed")));
        for (String key : FigureFormat.HEADLINE) {
            FigureFormat figure = FigureFormat.of(key);
            String unit = figure.unit().equals(FigureFormat.MONEY) ? "" : figure.unit();
            page.figure(figure.label(), figure.shown(summary.number(key)), figure.decimals(), unit);
        }
        if (summary.number("stranded") > 0) {
            page.warning("Batteries that ran empty: " + values.get("stranded") + ". taxis.csv says whose.");
        }
        if (values.get("flat_in_queue") instanceof Number count && count.longValue() > 0) {
            page.warning("Batteries that ran empty in a charger's queue: " + count + ". Those taxis lacked "
                    + values.get("kwh_unmet") + " kWh, which no cost includes.");
        }
        return page;
    }

    private static String counted(int count, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
    }

    /** Returns the map that holds the streets. */
    private NetworkMap addMaps(Page page) {
        NetworkMap demand =
                new NetworkMap("Demand, waits and stations", ledger.world().network());
        DemandLayer.addTo(demand, ledger);
        demand.markers("Stations");
        for (Station station : stations) {
            demand.marker(station.link(), "Station " + StationCards.describe(station));
        }
        page.add(demand.note("Requests are grouped by where they begin. Grey: nobody was picked up."));
        TaxiTracks tracks = ledger.tracks();
        if (tracks == null) {
            demand.wide();
        } else {
            NetworkMap replay = new NetworkMap("Replay", demand);
            ReplayLayer.addTo(replay, tracks, ledger.world().taxis());
            page.add(replay);
        }
        return demand;
    }

    private void addService(Page page) {
        page.add(hourly("Wait by hour of the request", "Wait (s)")
                .series("Mean", byHour(HourlyFigures::waitMeanSeconds))
                .series("95th percentile", byHour(HourlyFigures::waitP95Seconds)));
        page.add(hourly("Empty-drive ratio by hour", "Distance driven empty (%)")
                .series("Driven empty", byHour(hour -> Math.rint(1e4 * hour.emptyDriveRatio()) / 100)));
        page.add(hourly("Requests by hour", "Requests")
                .stacked()
                .series("Served", byOutcome(Ride.Outcome.SERVED))
                .series("Rejected", byOutcome(Ride.Outcome.REJECTED))
                .series("Cancelled", byOutcome(Ride.Outcome.CANCELLED))
                .series("Unfinished", byOutcome(Ride.Outcome.UNFINISHED))
                .coloured("#000000"));
        page.add(timeline.waiting());
    }

    private Chart hourly(String title, String yLabel) {
        List<String> names = new ArrayList<>();
        for (HourlyFigures hour : hoursOfDemand) {
            names.add((hour.hour() < 10 ? "0" : "") + hour.hour() + ":00");
        }
        return Chart.bars(title, "Start of the hour (h:min)", yLabel, names);
    }

    private double[] byOutcome(Ride.Outcome outcome) {
        return byHour(hour -> hour.service().count(outcome));
    }

    private double[] byHour(ToDoubleFunction<HourlyFigures> figure) {
        return hoursOfDemand.stream().mapToDouble(figure).toArray();
    }

    private TableCard allFigures() {
        TableCard table = new TableCard("Summary")
                .text("Figure")
                .number("Value", -1)
                .text("Unit")
                .text("Key in summary.json");
        summary.values().forEach((key, value) -> {
            FigureFormat figure = FigureFormat.of(key);
            if (!List.of("format_version", "strategy", "engine", "seed").contains(key)) {
                Object shown = value instanceof Number number ? figure.shown(number.doubleValue()) : value;
                table.row(figure.label(), shown, figure.unit(), key);
            }
        });
        return table;
    }
}
