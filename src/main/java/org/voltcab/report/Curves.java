package org.voltcab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One figure of a study against one swept setting, a series for each strategy. Nothing is averaged over settings. */
record Curves(List<String> varied, int swept) {

    /** A chart for each choice of the other settings; nothing if the setting has one value. */
    List<Block> of(List<Estimate> estimates) {
        Map<String, List<Estimate>> byOthers = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            byOthers.computeIfAbsent(others(estimate), key -> new ArrayList<>()).add(estimate);
        }
        byOthers.values().removeIf(group -> values(group).size() < 2);
        if (byOthers.isEmpty()) {
            long cases = estimates.stream().map(Estimate::settings).distinct().count();
            return cases > 1 && values(estimates).size() == cases
                    ? List.of(chart(estimates).note("Other settings change along with this one."))
                    : List.of();
        }
        List<Block> charts = new ArrayList<>();
        Choice choice = new Choice("With");
        byOthers.forEach((others, group) -> {
            charts.add(chart(group).note(others.isEmpty() || byOthers.size() > 1 ? "" : "With " + others + "."));
            choice.option(others, List.of(charts.get(charts.size() - 1)));
        });
        return charts.size() == 1 ? charts : List.of(choice);
    }

    private String others(Estimate estimate) {
        List<String> others = new ArrayList<>();
        for (int i = 0; i < varied.size(); i++) {
            if (i != swept) {
                others.add(varied.get(i) + " = " + estimate.settings().get(i));
            }
        }
        return String.join(", ", others);
    }

    private List<String> values(List<Estimate> group) {
        return group.stream().map(it -> it.settings().get(swept)).distinct().toList();
    }

    private Chart chart(List<Estimate> group) {
        Figure figure = group.get(0).figure();
        String name = varied.get(swept);
        String title = figure.label() + " by " + name;
        List<String> values = new ArrayList<>(values(group));
        Chart chart;
        if (values.stream().allMatch(value -> Double.isFinite(StoredFiles.numberOrNaN(value)))) {
            values.sort(Comparator.comparingDouble(StoredFiles::numberOrNaN));
            double[] x = values.stream().mapToDouble(StoredFiles::numberOrNaN).toArray();
            chart = Chart.lines(title, name, figure.labelWithUnit(), x).tight();
        } else {
            chart = Chart.bars(title, name, figure.labelWithUnit(), values);
        }
        Map<String, Interval[]> byStrategy = new LinkedHashMap<>();
        for (Estimate estimate : group) {
            Interval[] means = byStrategy.computeIfAbsent(estimate.strategy(), key -> missing(values.size()));
            means[values.indexOf(estimate.settings().get(swept))] = estimate.mean();
        }
        byStrategy.forEach((strategy, means) -> chart.series(strategy, List.of(means)));
        return chart;
    }

    private static Interval[] missing(int count) {
        Interval[] intervals = new Interval[count];
        Arrays.fill(intervals, new Interval(Double.NaN, Double.NaN, Double.NaN));
        return intervals;
    }
}
