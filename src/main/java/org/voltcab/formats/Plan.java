package org.voltcab.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The activities and legs of one plan, still as text. One object is filled again for each person. */
final class Plan {
    private static final int MAX_STEPS = 100_000;

    private final List<Step> steps = new ArrayList<>();
    private int size;

    /** An activity or a leg. */
    static final class Step {
        final Map<String, String> attributes = new HashMap<>();
        boolean isLeg;
        int line;

        /** An activity's type or a leg's mode. */
        String kind = "";

        /** An activity's link, or the link on which a leg's route starts. */
        @Nullable
        String link;

        @Nullable
        String endLink;

        @Nullable
        String x;

        @Nullable
        String y;

        /** When an activity ends or a leg departs. */
        @Nullable
        String time;

        @Nullable
        String duration;

        boolean isInteraction() {
            return !isLeg && kind.endsWith(" interaction");
        }

        private void read(XmlInput xml) {
            isLeg = xml.is("leg");
            line = xml.line();
            kind = "";
            link = null;
            endLink = null;
            x = null;
            y = null;
            time = null;
            duration = null;
            attributes.clear();
            readValues(xml);
            if (isLeg && kind.isEmpty()) {
                xml.required("mode");
            }
            while (xml.nextChild(4)) {
                if (xml.is("attributes")) {
                    xml.readAttributes(attributes);
                } else if (xml.is("route")) {
                    link = xml.optional("start_link");
                    endLink = xml.optional("end_link");
                    String routed = defined(xml.optional("trav_time", ""));
                    duration = routed == null ? duration : routed;
                }
            }
        }

        private void readValues(XmlInput xml) {
            for (int i = xml.attributeCount() - 1; i >= 0; i--) {
                String value = xml.attributeValue(i);
                switch (xml.attributeName(i)) {
                    case "type", "mode" -> kind = value;
                    case "link" -> link = value.isEmpty() ? null : value;
                    case "x" -> x = value;
                    case "y" -> y = value;
                    case "end_time", "dep_time" -> time = defined(value);
                    case "max_dur", "dur", "trav_time" -> duration = defined(value);
                    default -> {}
                }
            }
        }

        private static @Nullable String defined(String time) {
            return time.isEmpty() || time.equals("undefined") ? null : time;
        }
    }

    void clear() {
        size = 0;
    }

    /** Reads the current {@code <plan>} in place of what was here. */
    void read(XmlInput xml) {
        clear();
        while (xml.nextChild(3)) {
            if (xml.is("leg") || xml.is("act") || xml.expect("activity", "attributes")) {
                if (size == MAX_STEPS) {
                    xml.fault("long", () -> "a plan may have " + MAX_STEPS + " activities and legs. Split it.");
                    return;
                }
                if (size == steps.size()) {
                    steps.add(new Step());
                }
                steps.get(size++).read(xml);
            }
        }
    }

    int size() {
        return size;
    }

    Step step(int index) {
        return steps.get(index);
    }
}
