package org.voltcab.report;

import java.util.ArrayList;
import java.util.List;
import org.voltcab.report.StoredFiles.Row;

/**
 * A row of {@code comparison.csv}, in the units shown: one figure of one strategy under one choice of the settings.
 *
 * @param settings the value of each varied setting
 * @param difference from the baseline, seed by seed; its remark says whether it is significant
 */
record Estimate(
        List<String> settings,
        String strategy,
        Figure figure,
        double replications,
        Interval mean,
        Interval difference) {

    static Estimate of(Row row, List<String> varied) {
        List<String> settings = new ArrayList<>();
        varied.forEach(name -> settings.add(row.text(name)));
        Figure figure = Figure.of(row.text("figure"));
        Interval mean = new Interval(
                figure.shown(row.number("mean")),
                figure.shown(row.number("ci_low")),
                figure.shown(row.number("ci_high")));
        boolean isBaseline = row.text("strategy").equals(row.text("baseline"));
        Interval difference = isBaseline
                ? new Interval(Double.NaN, Double.NaN, Double.NaN, "baseline")
                : new Interval(
                        figure.shown(row.number("difference")),
                        figure.shown(row.number("difference_ci_low")),
                        figure.shown(row.number("difference_ci_high")),
                        verdict(row));
        return new Estimate(settings, row.text("strategy"), figure, row.number("n"), mean, difference);
    }

    private static String verdict(Row row) {
        if (Double.isNaN(row.number("difference_ci_low"))) {
            return "too few runs to tell";
        }
        String significant = row.text("significant");
        if (!significant.equalsIgnoreCase("true") && !significant.equalsIgnoreCase("yes")) {
            return "not significant";
        }
        return row.number("difference") < 0 ? "significantly lower" : "significantly higher";
    }
}
