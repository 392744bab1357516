package org.voltcab.release;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.voltcab.operations.Catalog;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.FleetSettings;
import org.voltcab.scenario.Setting;
import org.voltcab.solver.SolverSettings;

/** Makes docs/settings.md from the declarations. */
final class SettingsPage {
    private static final String HEAD = """
            # Settings

            These go in the config's module `voltcab`, or on the command line as `--config:voltcab.NAME=VALUE`. A name
            carries its unit. Times are seconds or `hh:mm:ss`; shares and states of charge lie between 0 and 1. Settings of
            taxis and chargers outrank the files only when they are given. [Inputs](inputs.md) has MATSim's own parameters.

            ```xml
            <module name="voltcab">
              <param name="strategy" value="nearest"/>
              <param name="maxWaitSeconds" value="600"/>
            </module>
            ```

            This page is made from the declarations in the code, by
            `%s`.
            """;

    private SettingsPage() {}

    static List<String> lines(Catalog catalog) {
        Map<String, List<Setting<?>>> byOwner = new LinkedHashMap<>();
        for (Setting<?> setting : catalog.settings()) {
            byOwner.computeIfAbsent(owner(setting, catalog), key -> new ArrayList<>())
                    .add(setting);
        }
        List<String> lines =
                new ArrayList<>(HEAD.formatted(Listing.UPDATE).lines().toList());
        byOwner.forEach((owner, settings) -> {
            lines.addAll(List.of("", "## " + owner, "", "| setting | default | meaning |", "|---|---|---|"));
            for (Setting<?> setting : settings) {
                String preset = setting.defaultText().isEmpty() ? "" : "`" + setting.defaultText() + "`";
                lines.add("| `" + setting.name() + "` | " + preset + " | "
                        + setting.help().replace("|", "\\|") + " |");
            }
        });
        return lines;
    }

    private static String owner(Setting<?> setting, Catalog catalog) {
        if (CoreSettings.ALL.contains(setting)) {
            return "Every run";
        }
        if (FleetSettings.ALL.contains(setting)) {
            return "Taxis and chargers";
        }
        if (SolverSettings.ALL.contains(setting)) {
            return "Solvers";
        }
        return catalog.providers().stream()
                .filter(provider ->
                        provider.settings().stream().anyMatch(own -> own.name().equals(setting.name())))
                .map(provider -> "`" + provider.name() + "`")
                .collect(Collectors.joining(", "));
    }
}
