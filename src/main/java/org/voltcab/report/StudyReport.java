package org.voltcab.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.voltcab.report.StoredFiles.Row;

/** The page of a study, from its {@code study.json}, {@code comparison.csv} and {@code runs.csv}. */
public final class StudyReport {
    /** The file that marks a folder as a study's. */
    public static final String STUDY = "study.json";

    private static final int NEWEST_FORMAT = 1;

    private final JsonNode study;
    private final String baseline;
    private final List<String> varied = new ArrayList<>();
    private final List<Row> runs;

    /** The headline figures come first. */
    private final Map<String, List<Estimate>> byFigure = new LinkedHashMap<>();

    private StudyReport(Path folder) throws IOException {
        study = StoredFiles.json(folder.resolve(STUDY), NEWEST_FORMAT);
        baseline = study.path("baseline").asText();
        study.path("varied").forEach(name -> varied.add(name.asText()));
        runs = StoredFiles.csv(folder.resolve("runs.csv"));
        Figure.HEADLINE.forEach(key -> byFigure.put(key, new ArrayList<>()));
        for (Row row : StoredFiles.csv(folder.resolve("comparison.csv"))) {
            byFigure.computeIfAbsent(row.text("figure"), key -> new ArrayList<>())
                    .add(Estimate.of(row, varied));
        }
        byFigure.values().removeIf(List::isEmpty);
    }

    /** Writes the page of the study whose files are in the folder. */
    public static void write(Path folder, Path htmlFile) throws IOException {
        new StudyReport(folder).page().write(htmlFile);
    }

    /** Writes a SimWrapper dashboard of the study's tables, which must come to lie beside it. */
    public static void writeDashboard(Path file) throws IOException {
        Files.write(file, Html.resource("dashboard-study.yaml"));
    }

    private Page page() {
        Page page = new Page(
                        "Study: " + study.path("name").asText(),
                        study.path("varies").asText())
                .figure("Runs", runs.size(), 0, "")
                .figure("Strategies", count("strategies"), 0, "")
                .figure("Seeds", count("seeds"), 0, "")
                .figure("Swept settings", varied.size(), 0, "")
                .figure("Failed runs", count("failed"), 0, "");
        if (count("failed") > 0) {
            page.warning("Runs that failed: " + count("failed") + ". They are left out of every figure here.");
        }
        Choice figures = new Choice("Figure");
        for (List<Estimate> estimates : byFigure.values()) {
            figures.option(estimates.get(0).figure().labelWithUnit(), cards(estimates));
        }
        page.section("Comparison")
                .text("Whiskers, bands and the ranges under numbers are 95% confidence intervals. Differences from "
                        + baseline + " are paired by replication, so they can be significant where the intervals of the"
                        + " means overlap.")
                .add(figures.wide())
                .section("Overview")
                .add(overview())
                .section("Runs")
                .add(runTable());
        return study.path("failed").isEmpty() ? page : page.add(failures());
    }

    private Table failures() {
        Table table = caseTable("Failed runs").text("Seed").text("Run").text("Error");
        for (JsonNode failure : study.path("failed")) {
            List<Object> cells = new ArrayList<>();
            for (int i = 0; i < varied.size(); i++) {
                cells.add(failure.path("varied").path(i).asText());
            }
            for (String key : List.of("strategy", "seed", "run", "error")) {
                cells.add(failure.path(key).asText());
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private int count(String list) {
        return study.path(list).size();
    }

    private List<Block> cards(List<Estimate> estimates) {
        List<Block> cards = new ArrayList<>();
        for (int setting = 0; setting < varied.size(); setting++) {
            cards.addAll(new Curves(varied, setting).of(estimates));
        }
        if (estimates.stream().map(Estimate::settings).distinct().count() == 1) {
            cards.addAll(bars(estimates));
        }
        Figure figure = estimates.get(0).figure();
        Table table = caseTable(figure.label() + ", and its paired difference from " + baseline)
                .number(figure.labelWithUnit(), figure.meanDecimals())
                .number(figure.differenceLabel(), figure.meanDecimals())
                .text("Verdict")
                .number("Replications", 0);
        for (Estimate it : estimates) {
            Interval difference = it.difference();
            List<Object> cells = caseCells(it);
            cells.add(it.mean());
            cells.add(new Interval(difference.value(), difference.low(), difference.high()));
            cells.addAll(List.of(difference.remark(), it.replications()));
            table.row(cells.toArray());
        }
        cards.add(table);
        return cards;
    }

    private List<Block> bars(List<Estimate> estimates) {
        Figure figure = estimates.get(0).figure();
        List<String> names = estimates.stream().map(Estimate::strategy).toList();
        Chart means = Chart.bars(figure.label(), "Strategy", figure.labelWithUnit(), names)
                .series("Mean", estimates.stream().map(Estimate::mean).toList())
                .coloured("#56b4e9");
        List<Estimate> others =
                estimates.stream().filter(it -> !it.strategy().equals(baseline)).toList();
        Chart differences = Chart.bars(
                        figure.label() + ": difference from " + baseline,
                        "Strategy",
                        figure.differenceLabel(),
                        others.stream().map(Estimate::strategy).toList())
                .series("Difference", others.stream().map(Estimate::difference).toList())
                .coloured("#e69f00");
        return others.isEmpty() ? List.of(means) : List.of(means, differences);
    }

    private Table caseTable(String title) {
        Table table = new Table(title);
        varied.forEach(table::text);
        return table.text("Strategy");
    }

    private static List<Object> caseCells(Estimate estimate) {
        List<Object> cells = new ArrayList<>(estimate.settings());
        cells.add(estimate.strategy());
        return cells;
    }

    private Table overview() {
        Table table = caseTable("Means of the headline figures");
        List<String> keys =
                Figure.HEADLINE.stream().filter(byFigure::containsKey).toList();
        Map<List<Object>, Map<String, Object>> cases = new LinkedHashMap<>();
        for (String key : keys) {
            table.number(Figure.of(key).labelWithUnit(), Figure.of(key).meanDecimals());
            for (Estimate it : byFigure.getOrDefault(key, List.of())) {
                cases.computeIfAbsent(caseCells(it), cells -> new LinkedHashMap<>())
                        .put(key, it.mean());
            }
        }
        cases.forEach((first, means) -> {
            List<Object> cells = new ArrayList<>(first);
            keys.forEach(key -> cells.add(means.getOrDefault(key, Double.NaN)));
            table.row(cells.toArray());
        });
        return table;
    }

    private Table runTable() {
        Table table = new Table("Every run");
        List<String> columns =
                new ArrayList<>(runs.isEmpty() ? List.of() : runs.get(0).cells().keySet());
        columns.remove("format_version");
        for (String column : columns) {
            if (byFigure.containsKey(column)) {
                table.number(
                        Figure.of(column).labelWithUnit(), Figure.of(column).decimals());
            } else {
                table.text(column);
            }
        }
        for (Row run : runs) {
            List<Object> cells = new ArrayList<>();
            for (String column : columns) {
                cells.add(
                        byFigure.containsKey(column) ? Figure.of(column).shown(run.number(column)) : run.text(column));
            }
            table.row(cells.toArray());
        }
        return table;
    }
}
