package org.voltcab.cli;

import java.util.Locale;
import org.voltcab.planning.site.Evaluation;
import org.voltcab.planning.site.Plans;
import org.voltcab.planning.site.SiteFiles;
import org.voltcab.planning.siting.Siting;
import org.voltcab.study.Statistics;

/** What {@code site} prints. */
final class SiteTable {
    private SiteTable() {}

    static void print(Plans plans, String unit, Console console) {
        Siting chosen = plans.chosen();
        console.out()
                .printf(
                        Locale.ROOT,
                        "%s: objective %s, lower bound %s; mean distance %.3f%s, worst %.3f%s%n",
                        plans.objective().word(),
                        SiteFiles.number(chosen.objective()).toPlainString(),
                        SiteFiles.number(chosen.lowerBound()).toPlainString(),
                        chosen.meanDistance(),
                        unit,
                        chosen.worstDistance(),
                        unit);
        console.out().println("Sites: " + String.join(", ", plans.names(chosen.sites())));
    }

    static void print(Evaluation evaluation, Console console) {
        if (evaluation.runs().isEmpty()) {
            return;
        }
        String row = "%-10s %24s %24s %24s%n";
        console.out()
                .printf(
                        Locale.ROOT,
                        "%n" + row,
                        "placement",
                        "to chargers (km)",
                        "over " + evaluation.plan() + " (km)",
                        "mean wait (s)");
        for (String name : evaluation.runs().keySet()) {
            console.out()
                    .printf(
                            Locale.ROOT,
                            row,
                            name,
                            words(evaluation.mean(name, "km_to_charger")),
                            name.equals(evaluation.plan()) ? "" : words(evaluation.overPlan(name, "km_to_charger")),
                            words(evaluation.mean(name, "wait_mean_s")));
        }
    }

    private static String words(Statistics.Estimate estimate) {
        return estimate.hasInterval()
                ? String.format(Locale.ROOT, "%.1f +/- %.1f", estimate.mean(), estimate.halfWidth())
                : String.format(Locale.ROOT, "%.1f", estimate.mean());
    }
}
