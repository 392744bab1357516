package org.voltcab.strategy.itx;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.voltcab.scenario.Setting;

/** The settings of {@code itx}. */
final class ItxSettings {
    static final Setting<Integer> MIN_CHARGE =
            Setting.seconds("itxMinChargeSeconds", "300", 0, "`itx` sends no taxi to charge for less time than this.");
    static final Setting<Double> BELOW_SOC =
            Setting.share("itxBelowSoc", 0.65, "`itx` uses the idle time of taxis below this state of charge only.");
    static final Setting<Double> TO_SOC =
            Setting.share("itxToSoc", 0.8, "A taxi that `itx` sent leaves its plug at this state of charge.");
    static final Setting<Integer> MAX_DRIVE = Setting.seconds(
            "itxMaxDriveSeconds", "180", 0, "The longest drive to a charger that `itx` orders in idle time.");
    static final Setting<List<DayOfWeek>> WEEKDAY = new Setting<>(
            "itxWeekday", "", "The weekday on which the run begins, such as `mon`.", text -> weekdays(text, 1));
    static final Setting<List<DayOfWeek>> HISTORY_WEEKDAYS = new Setting<>(
            "itxHistoryWeekdays",
            "",
            "The weekday of each day of the history, such as `fri, sat, sun`.",
            text -> weekdays(text, Integer.MAX_VALUE));

    static final List<Setting<?>> ALL = List.of(MIN_CHARGE, BELOW_SOC, TO_SOC, MAX_DRIVE, WEEKDAY, HISTORY_WEEKDAYS);

    private ItxSettings() {}

    private static List<DayOfWeek> weekdays(String text, int most) {
        List<DayOfWeek> days = Arrays.stream(text.toUpperCase(Locale.ROOT).split("[,\\s]+", -1))
                .filter(word -> !word.isEmpty())
                .map(ItxSettings::weekday)
                .toList();
        if (days.size() > most) {
            throw new IllegalArgumentException("Name one weekday.");
        }
        return days;
    }

    private static DayOfWeek weekday(String word) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> word.length() >= 3 && day.name().startsWith(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Write mon, tue, wed, thu, fri, sat or sun."));
    }
}
