package org.voltcab.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.voltcab.formats.ConfigGroup.Param;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.Setting;
import org.voltcab.scenario.Settings;
import org.voltcab.util.Spelling;

/** Checks a config's names and settings, and says what in it has no effect. */
final class ConfigCheck {
    /** Shorter names, such as "ev" and "av", lie close together without being slips. */
    private static final int SHORTEST_SLIP = 5;

    private final Map<String, Setting<?>> known = new TreeMap<>();
    private final Faults faults;
    private final Consumer<String> notes;

    ConfigCheck(List<? extends Setting<?>> settings, Faults faults, Consumer<String> notes) {
        settings.forEach(setting -> known.put(setting.name(), setting));
        this.faults = faults;
        this.notes = notes;
    }

    /** The settings that pass their checks. */
    Settings check(Config config, Service service) {
        faults.attempt(config::seed);
        faults.attempt(config::outputDirectory);
        checkModules(config.root());
        service.notes.forEach(notes);
        Map<String, String> valid = new TreeMap<>();
        ConfigGroup voltcab = config.module(ConfigNames.VOLTCAB);
        for (Param param : voltcab.params.values()) {
            Setting<?> setting = known.get(param.name());
            if (setting == null) {
                faults.add(
                        "setting",
                        () -> param.place() + ": there is no setting " + Faults.quote(param.name()) + ". "
                                + Faults.suggest(param.name(), known.keySet(), "Remove it, or look up its name."));
            } else {
                accept(setting, param, valid);
            }
        }
        for (ConfigGroup set : voltcab.children) {
            faults.add("set", () -> set.place + ": the module \"voltcab\" has no parameter sets. Use plain <param>s.");
        }
        for (String name : List.of("minSoc", "minRelativeSoc")) {
            Param minSoc = service.group.search(name);
            if (minSoc != null && !valid.containsKey(CoreSettings.MIN_SOC.name())) {
                accept(CoreSettings.MIN_SOC, minSoc, valid);
            }
        }
        if (service.group.search("maxWaitTime") != null && !valid.containsKey(CoreSettings.MAX_WAIT.name())) {
            notes.accept("DRT's maxWaitTime rejects no request here. For that, set maxWaitSeconds in \"voltcab\".");
        }
        if (!service.group.text("operationalScheme", "door2door").equals("door2door")) {
            notes.accept("Warning: the fast engine serves door to door; DRT's stops and service area are not used.");
        }
        return new Settings(valid);
    }

    private void accept(Setting<?> setting, Param param, Map<String, String> valid) {
        try {
            Objects.requireNonNull(setting.parser().apply(param.value()));
            valid.put(setting.name(), param.value());
        } catch (IllegalArgumentException e) {
            faults.add(param.described() + ". " + e.getMessage());
        }
    }

    private void checkModules(ConfigGroup root) {
        List<String> ignored = new ArrayList<>();
        for (ConfigGroup module : root.children) {
            if (!module.name.equals(ConfigNames.VOLTCAB)) {
                checkParams(module);
            }
            if (ConfigNames.modules().contains(module.name) && ConfigNames.isRead(module.name)) {
                continue;
            }
            Optional<String> meant = slipOf(module.name, ConfigNames.modules())
                    .filter(ConfigNames::isRead)
                    .filter(name ->
                            name.equals(ConfigNames.VOLTCAB) || root.all(name).isEmpty());
            if (meant.isPresent()) {
                faults.add(module.place + ": there is no module " + Faults.quote(module.name) + ". Did you mean \""
                        + meant.get() + "\"?");
            } else {
                ignored.add(module.name);
            }
        }
        if (!ignored.isEmpty()) {
            notes.accept("The fast engine does not use these modules: " + String.join(", ", ignored) + ".");
        }
    }

    /** MATSim's versions differ in their parameters, so an unknown one is a fault only if it looks like a slip. */
    private void checkParams(ConfigGroup group) {
        List<String> read = ConfigNames.read(group.name);
        List<String> names = ConfigNames.known(group.name);
        for (Param param : group.params.values()) {
            if (read.contains(param.name())) {
                continue;
            }
            if (param.place().startsWith(ConfigOverride.PREFIX)) {
                notes.accept("Warning: " + param.place() + " has no effect on the fast engine.");
            }
            slipOf(param.name(), names)
                    .filter(name -> read.contains(name) && !group.params.containsKey(name))
                    .ifPresent(name -> faults.add(param.place() + ": " + group.name + " has no parameter "
                            + Faults.quote(param.name()) + ". Did you mean \"" + name + "\"?"));
        }
        group.children.forEach(this::checkParams);
    }

    private static Optional<String> slipOf(String word, List<String> names) {
        if (word.length() < SHORTEST_SLIP || word.length() > 100) {
            return names.stream()
                    .filter(name -> name.equalsIgnoreCase(word) && !name.equals(word))
                    .findFirst();
        }
        return Spelling.closest(word, names).filter(name -> !name.equals(word));
    }
}
