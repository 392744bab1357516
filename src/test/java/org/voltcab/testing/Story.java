package org.voltcab.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.voltcab.control.StrategyContext;
import org.voltcab.io.matsim.EventSink;
import org.voltcab.io.matsim.EventTemplate;
import org.voltcab.results.Ledger;
import org.voltcab.results.Ride;
import org.voltcab.results.Summary;
import org.voltcab.results.TaxiAccount;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;
import org.voltcab.simulation.StrategyCatalog;
import org.voltcab.simulation.StrategyLineup;

/** A finished run that has passed the {@link Laws}, to be questioned by name. */
public record Story(Ledger ledger, List<Event> events) {
    public static final StrategyCatalog CATALOG = StrategyCatalog.load();

    public static Story of(TestEngine engine, Scenario scenario, List<List<Request>> history, String strategy) {
        return of(engine, under(strategy, scenario), history, CATALOG::create);
    }

    /** The scenario, with its settings naming this strategy. */
    public static Scenario under(String strategy, Scenario scenario) {
        World world = scenario.world();
        return new Scenario(world.withSettings(world.settings().with("strategy", strategy)), scenario.requests());
    }

    public static Story of(
            TestEngine engine,
            Scenario scenario,
            List<List<Request>> history,
            Function<StrategyContext, StrategyLineup> strategy) {
        List<Event> events = new ArrayList<>();
        World world = scenario.world();
        Ledger ledger = engine.run(scenario, history, strategy, new EventSink() {
            @Override
            public void event(int seconds, String type, String... attributes) {
                Map<String, String> named = new HashMap<>();
                for (int i = 0; i < attributes.length; i += 2) {
                    named.put(attributes[i], attributes[i + 1]);
                }
                events.add(new Event(seconds, type, named));
            }

            @Override
            public void event(int seconds, EventTemplate kind, int taxi, int link, Request rider) {
                Map<String, String> named = new HashMap<>();
                for (var attribute : kind.attributes()) {
                    String filled = attribute.blank() == null
                            ? ""
                            : switch (attribute.blank()) {
                                case TAXI -> world.taxis().get(taxi).id();
                                case LINK -> world.network().linkId(link);
                                case PERSON -> rider.personId();
                                case REQUEST -> "" + (rider.index() + 1);
                            };
                    named.put(attribute.name(), attribute.text() + filled);
                }
                events.add(new Event(seconds, kind.type(), named));
            }

            @Override
            public void crossing(int seconds, int taxi, int leftLink, int enteredLink) {
                String id = world.taxis().get(taxi).id();
                event(
                        seconds,
                        "left link",
                        "vehicle",
                        id,
                        "link",
                        world.network().linkId(leftLink));
                event(
                        seconds,
                        "entered link",
                        "vehicle",
                        id,
                        "link",
                        world.network().linkId(enteredLink));
            }
        });
        Story story = new Story(ledger, events);
        Laws.check(story);
        ShiftLaws.check(story);
        return story;
    }

    /** What the taxi did, in lines such as "drive A→C", "pick up ann", "queue at far" and "charge at far". */
    public List<String> diaryOf(String taxi) {
        List<String> diary = new ArrayList<>();
        String from = null;
        for (Event event : events) {
            if (!taxi.equals(event.get("vehicle"))) {
                continue;
            }
            switch (event.type()) {
                case "vehicle enters traffic" -> from = event.get("link");
                case "vehicle leaves traffic" -> diary.add("drive " + from + "→" + event.get("link"));
                case "passenger picked up" -> diary.add("pick up " + event.get("person"));
                case "passenger dropped off" -> diary.add("drop off " + event.get("person"));
                case "queued_at_charger" -> diary.add("queue at " + event.get("charger"));
                case "quit_queue_at_charger" -> diary.add("leave queue");
                case "charging_start" -> diary.add("charge at " + event.get("charger"));
                case "charging_end" -> diary.add("unplug");
                case "missing_energy" -> diary.add("run empty");
                case "vehicle towed" -> diary.add("towed to " + event.get("link"));
                case "DRT shift started" -> diary.add("begin " + event.get("shift_id"));
                case "DRT shift break started" -> diary.add("break at " + event.get("link"));
                case "DRT shift break ended" -> diary.add("back to work");
                case "DRT shift ended" -> diary.add("end at " + event.get("link"));
                default -> {}
            }
        }
        return diary;
    }

    /** The times of the taxi's events of one type. */
    public List<Integer> timesOf(String taxi, String type) {
        return events.stream()
                .filter(event -> event.type().equals(type) && taxi.equals(event.get("vehicle")))
                .map(Event::seconds)
                .toList();
    }

    public Ride ride(String person) {
        return ledger.rides().stream()
                .filter(ride -> ride.request().personId().equals(person))
                .findFirst()
                .orElseThrow();
    }

    public TaxiAccount account(String taxi) {
        return ledger.accounts().stream()
                .filter(account -> account.taxi().id().equals(taxi))
                .findFirst()
                .orElseThrow();
    }

    /** A figure of the summary. */
    public double figure(String key) {
        return Summary.of(ledger, "", "", 0).number(key);
    }
}
