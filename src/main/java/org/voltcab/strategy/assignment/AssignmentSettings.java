package org.voltcab.strategy.assignment;

import java.util.ArrayList;
import java.util.List;
import org.voltcab.scenario.Setting;
import org.voltcab.scenario.Settings;

/** The settings of both presets. Where they share one, its declared default is that of {@code assignment-paper}. */
final class AssignmentSettings {
    static final Setting<Integer> PERIOD = Setting.seconds(
            "programPeriodSeconds", "600", 1, "The time between two programs; under `assignment`, 180 by default.");
    static final Setting<Integer> REGIONS_PER_SIDE = Setting.whole(
            "regionsPerSide",
            4,
            1,
            100,
            "Square regions along the network's longer side; `assignment` sizes them by `regionSeconds` by default.");
    static final Setting<Double> CHARGE_BELOW =
            Setting.share("chargeBelowSoc", 0.2, "The threshold θ, below which an idle taxi must go to a station.");
    static final Setting<Double> CHARGE_TO =
            Setting.share("chargeToSoc", 1, "Where charging ends; under `assignment`, 0.9 by default.");
    static final Setting<Integer> SHORTAGE_COST = Setting.seconds(
            "shortageCostSeconds",
            "7200",
            0,
            "The cost b of a request without a taxi, in seconds of driving; under `assignment`, 5400 by default.");
    static final Setting<Double> QUEUE_WEIGHT = Setting.decimal(
            "queueCostFactor", 1, 0, 1000, "The cost of a second in a station's queue, in seconds of driving.");
    static final Setting<String> METHOD = Setting.choice(
            "programMethod", "Solve as a min-cost `flow`, or as a `zero-one` program on `solver`.", "flow", "zero-one");
    static final Setting<Integer> LP_AT = Setting.seconds(
            "programLpAtSeconds", Setting.NONE, 0, "Write the first program from this time on as an LP file.");
    static final Setting<String> LP_FILE =
            Setting.text("programLpFile", "program.lp", "That file, relative to the working directory.");

    static final Setting<Boolean> WITHIN_REGION =
            Setting.flag("dispatchWithinRegion", true, "A request gets only a taxi that is idle in its own region.");
    static final Setting<Integer> DEMAND_THRESHOLD = Setting.whole(
            "demandThresholdRequests", 5, 1, 1_000_000, "Fewer open requests in a region do not count as demand.");
    static final Setting<Integer> DEMAND_PERIODS = Setting.whole(
            "demandPersistPeriods", 2, 1, 1000, "Unless there have been some at this many programs in a row.");

    static final Setting<Integer> REGION_SECONDS =
            Setting.seconds("regionSeconds", "180", 1, "Regions take about this long to cross.");
    static final Setting<Integer> MEMORY =
            Setting.seconds("demandMemorySeconds", "1800", 1, "In this time a past request's weight falls to 1/e.");
    static final Setting<Integer> HORIZON =
            Setting.seconds("demandHorizonSeconds", "900", 1, "A region's demand is that of this much time ahead.");
    static final Setting<Double> TOP_UP_BELOW =
            Setting.share("topUpBelowSoc", 0.7, "Below this, a taxi that is not needed may take a free plug.");
    static final Setting<Integer> MATCHING_PERIOD =
            Setting.seconds("matchingPeriodSeconds", "5", 1, "The time between two matchings of taxis to requests.");
    static final Setting<Integer> UNPLUG_GAIN = Setting.seconds(
            "unplugGainSeconds", "180", 0, "A taxi is called from a charger if that shortens a wait by this much.");

    static final List<Setting<?>> OF_PAPER = sharedAnd(WITHIN_REGION, DEMAND_THRESHOLD, DEMAND_PERIODS);
    static final List<Setting<?>> OF_OPERATOR =
            sharedAnd(REGION_SECONDS, MEMORY, HORIZON, TOP_UP_BELOW, MATCHING_PERIOD, UNPLUG_GAIN);

    private AssignmentSettings() {}

    private static List<Setting<?>> sharedAnd(Setting<?>... own) {
        List<Setting<?>> all = new ArrayList<>(List.of(
                PERIOD,
                REGIONS_PER_SIDE,
                CHARGE_BELOW,
                CHARGE_TO,
                SHORTAGE_COST,
                QUEUE_WEIGHT,
                METHOD,
                LP_AT,
                LP_FILE));
        all.addAll(List.of(own));
        return List.copyOf(all);
    }

    /** The settings, with the defaults of {@code assignment} where they differ from the paper's. */
    static Settings forOperator(Settings settings) {
        return withDefault(withDefault(withDefault(settings, PERIOD, "180"), CHARGE_TO, "0.9"), SHORTAGE_COST, "5400");
    }

    private static Settings withDefault(Settings settings, Setting<?> setting, String text) {
        return settings.isGiven(setting) ? settings : settings.with(setting.name(), text);
    }
}
