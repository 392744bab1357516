package org.voltcab.testing;

import java.util.Map;

/** A MATSim event. */
public record Event(int seconds, String type, Map<String, String> attributes) {
    public String get(String name) {
        return attributes.get(name);
    }
}
