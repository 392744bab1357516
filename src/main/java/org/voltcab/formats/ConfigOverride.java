package org.voltcab.formats;

import java.util.ArrayList;
import java.util.List;
import org.voltcab.scenario.InputException;

/** One {@code --config:} option: {@code module.param=value} or {@code module.set[key=value].param=value}. */
final class ConfigOverride {
    static final String PREFIX = "--config:";

    private final String place;
    private final List<String> path = new ArrayList<>();
    private final String value;

    ConfigOverride(String text) {
        int from = 0;
        int equals = -1;
        boolean inSelector = false;
        for (int i = 0; i < text.length() && equals < 0; i++) {
            char c = text.charAt(i);
            if (c == '[' || c == ']') {
                inSelector = c == '[';
            } else if (!inSelector && (c == '.' || c == '=')) {
                path.add(text.substring(from, i).strip());
                from = i + 1;
                equals = c == '=' ? i : -1;
            }
        }
        place = PREFIX + (equals < 0 ? text : text.substring(0, equals));
        if (equals < 0 || path.size() < 2 || path.contains("")) {
            throw fault("write it as " + PREFIX + "module.param=value.");
        }
        value = text.substring(equals + 1).strip();
    }

    void applyTo(ConfigGroup root) {
        String module = ConfigNames.current(path.get(0));
        if (root.all(module).isEmpty()) {
            if (!ConfigNames.modules().contains(module)) {
                throw fault("there is no module " + Faults.quote(module) + ". "
                        + Faults.suggest(module, ConfigNames.modules(), "Voltcab's settings are in \"voltcab\"."));
            }
            String multi = module.equals("taxi") ? "multiModeTaxi" : "multiModeDrt";
            if ((module.equals("taxi") || module.equals("drt"))
                    && !root.all(multi).isEmpty()) {
                throw fault("this config keeps that in a parameter set. Write " + PREFIX + multi + "." + module
                        + "[*=*]." + path.get(path.size() - 1) + ".");
            }
        }
        if (module.equals(ConfigNames.VOLTCAB)) {
            root.open(module, place).put(String.join(".", path.subList(1, path.size())), value, place);
        } else {
            apply(root.open(module, place), 1);
        }
    }

    private void apply(ConfigGroup group, int step) {
        String name = path.get(step);
        if (step < path.size() - 1) {
            select(group, name).forEach(set -> apply(set, step + 1));
            return;
        }
        List<String> known = ConfigNames.known(group.name);
        known.addAll(group.params.keySet());
        if (ConfigNames.isRead(group.name) && !known.contains(name)) {
            String remedy = group.name.startsWith("multiMode") && !group.children.isEmpty()
                    ? "Name the parameter set too: " + group.name + "." + group.children.get(0).name + "[*=*]." + name
                    : "If it is one of MATSim's, put it in the config file.";
            throw fault(group.name + " has no parameter " + Faults.quote(name) + ". "
                    + Faults.suggest(name, known, remedy));
        }
        group.put(name, value, place);
    }

    private List<ConfigGroup> select(ConfigGroup group, String step) {
        int bracket = step.indexOf('[');
        String type = bracket < 0 ? step : step.substring(0, bracket);
        List<ConfigGroup> sets = group.all(type);
        if (sets.isEmpty()) {
            List<String> types = group.children.stream().map(set -> set.name).toList();
            throw fault(group.name + " has no parameter set " + Faults.quote(type) + ". "
                    + Faults.suggest(type, types, "Add it to the config file."));
        }
        if (step.endsWith("[*=*]") || (bracket < 0 && sets.size() == 1)) {
            return sets;
        }
        int equals = step.indexOf('=');
        if (bracket < 0 || equals < bracket || !step.endsWith("]")) {
            throw fault("choose the parameter set as " + type + "[key=value], or all as " + type + "[*=*].");
        }
        String key = step.substring(bracket + 1, equals);
        String wanted = step.substring(equals + 1, step.length() - 1);
        for (ConfigGroup set : sets) {
            // A taxi or DRT set without a mode has the mode that its type is named after.
            if (set.text(key, key.equals("mode") ? type : "null").equals(wanted)) {
                return List.of(set);
            }
        }
        throw fault("no parameter set " + Faults.quote(type) + " has " + key + " " + Faults.quote(wanted) + ". Write "
                + type + "[*=*] for all of them.");
    }

    private InputException fault(String text) {
        return new InputException(place + ": " + text);
    }
}
