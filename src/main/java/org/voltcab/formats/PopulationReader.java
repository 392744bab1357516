package org.voltcab.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.voltcab.formats.Plan.Step;
import org.voltcab.scenario.Request;
import org.voltcab.util.Clock;

/** Streams plans of version 4 and populations of versions 5 and 6. Each leg of the taxis' mode is a request. */
final class PopulationReader {
    static final List<String> ROOTS = List.of("population", "plans");
    static final String LOAD = "dvrp:load";
    static final int MAX_SEATS = 10_000;

    static final List<String> PARTY_ATTRIBUTES = List.of(LOAD, LOAD + ":passengers", "partySize");
    private static final int UNKNOWN = -1;
    private static final double FAR_METERS = 1000;
    private static final double OFF_THE_MAP_METERS = 100_000;

    /** MATSim's defaults for legs that it teleports. */
    private static final double DETOUR_FACTOR = 1.3;

    private static final double WALK_METERS_PER_SECOND = 3 / 3.6;
    private static final double OTHER_METERS_PER_SECOND = 30 / 3.6;

    private final XmlInput xml;
    private final String mode;
    private final @Nullable Roads roads;
    private final BiConsumer<Request, Map<String, String>> sink;
    private final Plan plan = new Plan();
    private final Map<String, String> attributes = new HashMap<>();
    private final SeenIds riders = new SeenIds();
    private final Set<String> otherModes = new TreeSet<>();
    private String person = "";
    private int requests;
    private int estimated;
    private int moved;
    private int far;

    /** Without roads, all but the links is checked. The sink's map holds the person's attributes during the call. */
    PopulationReader(XmlInput xml, String mode, @Nullable Roads roads, BiConsumer<Request, Map<String, String>> sink) {
        this.xml = xml;
        this.mode = mode;
        this.roads = roads;
        this.sink = sink;
    }

    void read(Consumer<String> notes) {
        while (xml.nextChild(1)) {
            if (xml.expect("person", "attributes")) {
                readPerson();
            }
        }
        if (riders.isEmpty() && !otherModes.isEmpty()) {
            notes.accept("Warning: no leg has the taxis' mode " + Faults.quote(mode) + ". The plans use "
                    + String.join(", ", otherModes) + ".");
        }
        if (estimated > 0) {
            notes.accept("Requests timed by an estimate, as an earlier leg has no trav_time: " + estimated + ".");
        }
        if (moved > 0) {
            notes.accept("Trip ends moved from a link of another mode to the nearest road: " + moved + ".");
        }
        if (far > 0) {
            notes.accept("Warning: trip ends more than 1 km from the road to which they were moved: " + far + ".");
        }
    }

    private void readPerson() {
        person = xml.required("id");
        int line = xml.line();
        attributes.clear();
        plan.clear();
        boolean first = true;
        while (xml.nextChild(2)) {
            if (xml.is("attributes")) {
                xml.readAttributes(attributes);
            } else if (xml.expect("plan", "travelcard", "desires", "knowledge") && (first || isSelected())) {
                // As in MATSim, the first plan stands unless another is selected.
                plan.read(xml);
                first = false;
            }
        }
        int last = lastRide();
        if (last >= 0) {
            if (!riders.add(person)) {
                fault(line, "duplicate", "is there twice. Give each their own id.");
            }
            follow(last);
        }
    }

    private boolean isSelected() {
        String selected = xml.optional("selected", "no");
        return selected.equalsIgnoreCase("yes") || selected.equalsIgnoreCase("true");
    }

    private int lastRide() {
        for (int i = plan.size() - 1; i >= 0; i--) {
            Step step = plan.step(i);
            if (step.isLeg && step.kind.equals(mode)) {
                return i;
            }
            if (step.isLeg && otherModes.size() < 10) {
                otherModes.add(Faults.quote(step.kind));
            }
        }
        return -1;
    }

    /** Follows the clock through the plan, up to its last ride. */
    private void follow(int last) {
        long now = 0;
        long guessedSeconds = 0;
        boolean timed = true;
        Step origin = plan.step(0);
        for (int i = 0; i <= last; i++) {
            Step step = plan.step(i);
            int time = seconds(step, step.time);
            if (!step.isLeg) {
                origin = step.isInteraction() ? origin : step;
                if (time != UNKNOWN) {
                    now = Math.max(now, time);
                    guessedSeconds = 0;
                    timed = true;
                } else {
                    now += Math.max(0, seconds(step, step.duration));
                    timed &= step.duration != null || step.isInteraction();
                }
                continue;
            }
            // The activity's end is what MATSim acts on; a leg's dep_time only records an earlier run.
            if (time != UNKNOWN && (!timed || guessedSeconds > 0)) {
                now = time;
                guessedSeconds = 0;
                timed = true;
            }
            if (step.kind.equals(mode)) {
                estimated += guessedSeconds > 0 ? 1 : 0;
                request(i, origin, timed ? now + guessedSeconds : UNKNOWN);
            }
            if (i < last && step.duration == null) {
                guessedSeconds += guessSeconds(i);
            } else if (i < last) {
                now += seconds(step, step.duration);
            }
        }
    }

    private void request(int index, Step origin, long seconds) {
        Step leg = plan.step(index);
        if (seconds == UNKNOWN) {
            fault(leg.line, "untimed", "takes a taxi at no known time. Give the activity before it an end_time.");
        }
        int from = link(leg, leg.link, index - 1);
        int to = link(leg, leg.endLink, index + 1);
        int party = partySize(leg, origin);
        if (seconds != UNKNOWN && from != UNKNOWN && to != UNKNOWN) {
            sink.accept(
                    new Request(requests++, person, (int) Math.min(seconds, Clock.NEVER), from, to, party), attributes);
        }
    }

    private @Nullable Step activity(int index) {
        return index < 0 || index >= plan.size() || plan.step(index).isLeg ? null : plan.step(index);
    }

    private int link(Step leg, @Nullable String routeLink, int activityIndex) {
        Step activity = activity(activityIndex);
        Step step = activity == null ? leg : activity;
        String id = routeLink != null || activity == null ? routeLink : activity.link;
        if (id == null && (step.x == null || step.y == null)) {
            fault(
                    step.line,
                    "nowhere",
                    "takes a taxi from or to no known place. Give the activities on both sides of"
                            + " the leg a link, or x and y; facilities are not read.");
            return UNKNOWN;
        }
        Roads known = roads;
        if (known == null) {
            return UNKNOWN;
        }
        if (id != null) {
            int link = known.usableLink(id);
            if (link >= 0) {
                return link;
            }
            if (!known.isClosed(id)) {
                String kind = known.endOf(id) == null ? "unknown link" : "cut off";
                xml.fault(step.line, kind, () -> subject() + " takes a taxi at " + known.whyUnusable(id));
                return UNKNOWN;
            }
            moved++;
        }
        return snap(known, step, point(known, step, id));
    }

    private int snap(Roads known, Step step, double @Nullable [] point) {
        if (point == null) {
            fault(
                    step.line,
                    "coordinate",
                    "has an activity at x " + Faults.quote(String.valueOf(step.x)) + ", y "
                            + Faults.quote(String.valueOf(step.y))
                            + ". Write plain numbers, with a point for decimals.");
            return UNKNOWN;
        }
        LinkIndex.Match match = known.index().nearest(point[0], point[1]);
        if (match.meters() > OFF_THE_MAP_METERS) {
            fault(
                    step.line,
                    "off the map",
                    "has an activity " + Math.round(match.meters() / 1000)
                            + " km from the nearest road. Plans and network need the same coordinate system, with x first.");
            return UNKNOWN;
        }
        far += match.meters() > FAR_METERS ? 1 : 0;
        return match.link();
    }

    /** The activity's own coordinates, or else its link's; null if they are missing or no numbers. */
    private static double @Nullable [] point(Roads known, Step step, @Nullable String link) {
        if (step.x == null || step.y == null) {
            return link == null ? null : known.endOf(link);
        }
        double x = Numbers.parse(step.x);
        double y = Numbers.parse(step.y);
        return Math.abs(x) + Math.abs(y) <= 2 * NetworkReader.MAX_COORDINATE ? new double[] {x, y} : null;
    }

    private long guessSeconds(int legIndex) {
        Step before = activity(legIndex - 1);
        Step after = activity(legIndex + 1);
        if (roads == null || before == null || after == null) {
            return 0;
        }
        double[] from = point(roads, before, before.link);
        double[] to = point(roads, after, after.link);
        if (from == null || to == null) {
            return 0;
        }
        double speed = plan.step(legIndex).kind.endsWith("walk") ? WALK_METERS_PER_SECOND : OTHER_METERS_PER_SECOND;
        return Math.round(DETOUR_FACTOR * roads.units().meters(to[0] - from[0], to[1] - from[1]) / speed);
    }

    private int partySize(Step leg, Step origin) {
        if (attributes.isEmpty() && leg.attributes.isEmpty() && origin.attributes.isEmpty()) {
            return 1;
        }
        for (String name : PARTY_ATTRIBUTES) {
            String text = leg.attributes.getOrDefault(name, origin.attributes.getOrDefault(name, attributes.get(name)));
            if (text != null) {
                int size = passengers(text);
                if (size < 1) {
                    fault(
                            leg.line,
                            "party",
                            "has " + name + " " + Faults.quote(text) + ". Write a whole number from 1.");
                }
                return Math.max(1, size);
            }
        }
        return 1;
    }

    /** The passengers in one of DVRP's loads: {@code 2}, {@code 2,1} or {@code passengers=2,bags=1}. Else -1. */
    static int passengers(String load) {
        for (String part : WordLists.parse(load)) {
            int equals = part.indexOf('=');
            if (equals < 0 || part.substring(0, equals).strip().equals("passengers")) {
                double count = Numbers.parse(part.substring(equals + 1));
                return count >= 0 && count <= MAX_SEATS && count == Math.rint(count) ? (int) count : -1;
            }
        }
        return -1;
    }

    /** The time; {@link #UNKNOWN} if there is no text, and 0 after a fault. */
    private int seconds(Step step, @Nullable String text) {
        try {
            return text == null ? UNKNOWN : Clock.parse(text);
        } catch (IllegalArgumentException e) {
            fault(step.line, "time", "has " + XmlInput.badTime(String.valueOf(text)));
            return 0;
        }
    }

    private void fault(int line, String kind, String text) {
        xml.fault(line, kind, () -> subject() + " " + text);
    }

    private String subject() {
        return "person " + Faults.quote(person);
    }
}
