package org.voltcab.scenario;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The values that a user gave for settings. Reading one parses it, so read it once, outside hot loops. */
public final class Settings {
    /** Every setting at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final SortedMap<String, String> given;

    public Settings(Map<String, String> given) {
        this.given = Collections.unmodifiableSortedMap(new TreeMap<>(given));
    }

    /**
     * The given value, or else the default.
     *
     * @throws InputException if the given text fails the setting's check
     */
    public <T> T get(Setting<T> setting) {
        String text = given.getOrDefault(setting.name(), setting.defaultText());
        try {
            return setting.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException("The setting " + setting.name() + " is \"" + text + "\". " + e.getMessage(), e);
        }
    }

    public boolean isGiven(Setting<?> setting) {
        return given.containsKey(setting.name());
    }

    /** These settings, with one value replaced. */
    public Settings with(String name, String text) {
        Map<String, String> changed = new TreeMap<>(given);
        changed.put(name, text);
        return new Settings(changed);
    }

    /** The given texts, by name. */
    public SortedMap<String, String> given() {
        return given;
    }
}
