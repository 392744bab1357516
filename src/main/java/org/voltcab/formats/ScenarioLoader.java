package org.voltcab.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.InputException;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Setting;
import org.voltcab.scenario.Settings;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.Timing;
import org.voltcab.scenario.World;
import org.voltcab.scenario.Zoning;
import org.voltcab.util.Clock;

/**
 * Turns a config and its files into a checked scenario, at once or in stages that several runs can share. Each method
 * throws one {@link InputException} with all the faults of the files that it reads. Threads may share a loader.
 */
public final class ScenarioLoader {
    private final List<Setting<?>> knownSettings;
    private final Consumer<String> notes;

    /**
     * Makes a loader.
     *
     * @param knownSettings every setting that the module {@code voltcab} may hold
     * @param notes gets each note once; warnings start with "Warning:"
     */
    public ScenarioLoader(List<? extends Setting<?>> knownSettings, Consumer<String> notes) {
        this.knownSettings = List.copyOf(knownSettings);
        Set<String> given = ConcurrentHashMap.newKeySet();
        this.notes = note -> {
            if (given.add(note)) {
                notes.accept(note);
            }
        };
    }

    public Scenario load(Config config) {
        return load(config, roads -> {});
    }

    /** Loads everything. If all is well so far, {@code onRoads} gets the roads before the other files are read. */
    public Scenario load(Config config, Consumer<Roads> onRoads) {
        Faults faults = new Faults();
        Service service = Service.of(config, faults);
        Settings settings = new ConfigCheck(knownSettings, faults, notes).check(config, service);
        Roads roads = Roads.read(service.roads, faults, notes);
        if (roads != null && faults.isEmpty()) {
            onRoads.accept(roads);
        }
        World world = world(config, service, settings, roads, faults);
        List<Request> requests = service.plans == null ? List.of() : readDays(service.plans, service, roads, faults);
        faults.throwIfAny();
        return join(Objects.requireNonNull(world), withinRun(requests, service.timing));
    }

    /** The settings alone, checked, without opening any file. */
    public Settings loadSettings(Config config) {
        Faults faults = new Faults();
        Settings settings = new ConfigCheck(knownSettings, faults, notes).check(config, Service.of(config, faults));
        faults.throwIfAny();
        return settings;
    }

    public Roads loadRoads(Config config) {
        Faults faults = new Faults();
        Roads roads = Roads.read(Service.of(config, faults).roads, faults, notes);
        faults.throwIfAny();
        return Objects.requireNonNull(roads);
    }

    /** The fleet, chargers, times and settings, on roads that {@link Roads#isFor} this config. */
    public World loadWorld(Config config, Roads roads) {
        Faults faults = new Faults();
        Service service = Service.of(config, faults);
        Settings settings = new ConfigCheck(knownSettings, faults, notes).check(config, service);
        World world = world(config, service, settings, roads, faults);
        faults.throwIfAny();
        return Objects.requireNonNull(world);
    }

    /** The requests of a run, in order of time: none after its end, and those before its start made at the start. */
    public List<Request> loadRequests(Path plans, Config config, Roads roads) {
        Faults faults = new Faults();
        Service service = Service.of(config, faults);
        List<Request> requests = readDays(plans, service, roads, faults);
        faults.throwIfAny();
        return Scenario.inOrder(withinRun(requests, service.timing));
    }

    /** All requests of a file at their own times, in order: past demand, which the span of a run must not distort. */
    public List<Request> loadHistory(Path plans, Config config, Roads roads) {
        Faults faults = new Faults();
        List<Request> requests = read(plans, Service.of(config, faults), roads, faults);
        faults.throwIfAny();
        return Scenario.inOrder(requests);
    }

    /** Streams a file's requests in the file's order, each with its person's attributes. */
    public void forEachRequest(
            Path plans, Config config, Roads roads, BiConsumer<Request, Map<String, String>> action) {
        Faults faults = new Faults();
        String mode = Service.of(config, faults).mode;
        stream(plans, mode, roads, faults, (request, attributes) -> action.accept(request, Map.copyOf(attributes)));
        faults.throwIfAny();
    }

    /** The size of a party, from a look-up of the attributes of its trip and person, as a plans file would give it. */
    public static int partySize(Function<String, @Nullable Object> attributes) {
        for (String name : PopulationReader.PARTY_ATTRIBUTES) {
            Object value = attributes.apply(name);
            if (value != null) {
                return Math.max(1, PopulationReader.passengers(value.toString()));
            }
        }
        return 1;
    }

    /** Puts two stages together, and warns of parties that fit in no taxi. */
    public Scenario join(World world, List<Request> requests) {
        int seats = world.taxis().stream().mapToInt(Taxi::seats).max().orElse(Integer.MAX_VALUE);
        int tooLarge = 0;
        for (Request request : requests) {
            tooLarge += request.partySize() > seats ? 1 : 0;
        }
        if (tooLarge > 0) {
            notes.accept("Warning: parties that cannot be served, as the largest taxi seats " + seats + ": " + tooLarge
                    + ". Raise the taxis' capacity, or the setting seats.");
        }
        return new Scenario(world, requests);
    }

    private @Nullable World world(
            Config config, Service service, Settings settings, @Nullable Roads roads, Faults faults) {
        FleetLoader fleet = new FleetLoader(service, settings, roads, faults, notes);
        long seed = faults.attempt(config::seed) ? config.seed() : 0;
        List<Taxi> taxis = fleet.taxis(seed);
        List<Charger> chargers = fleet.chargers(seed);
        return roads == null
                ? null
                : new World(
                        service.mode,
                        roads.network(),
                        roads.linkTimes(),
                        taxis,
                        chargers,
                        service.timing,
                        settings,
                        zoning(config, settings, roads, faults));
    }

    private Optional<Zoning> zoning(Config config, Settings settings, Roads roads, Faults faults) {
        String file = settings.get(CoreSettings.ZONES_FILE);
        List<Zoning> read = new ArrayList<>();
        if (!List.of("", "null", Setting.NONE).contains(file)) {
            ZoningReader reader = ServiceLoader.load(
                            ZoningReader.class, getClass().getClassLoader())
                    .findFirst()
                    .orElseThrow();
            faults.attempt(() -> read.add(
                    reader.read(config.resolve(file), settings.get(CoreSettings.ZONE_ID), roads.network(), notes)));
        }
        return read.stream().findFirst();
    }

    /** The first day's requests, and those of the following days at their times in the run. */
    private List<Request> readDays(Path plans, Service service, @Nullable Roads roads, Faults faults) {
        List<Request> requests = read(plans, service, roads, faults);
        for (int day = 1; day <= service.followingPlans.size(); day++) {
            for (Request request : read(service.followingPlans.get(day - 1), service, roads, faults)) {
                requests.add(new Request(
                        requests.size(),
                        request.personId() + "_day" + (day + 1),
                        request.submitSeconds() + day * Clock.DAY,
                        request.fromLink(),
                        request.toLink(),
                        request.partySize()));
            }
        }
        return requests;
    }

    private List<Request> read(Path plans, Service service, @Nullable Roads roads, Faults faults) {
        List<Request> requests = new ArrayList<>();
        stream(plans, service.mode, roads, faults, (request, attributes) -> requests.add(request));
        return requests;
    }

    private void stream(
            Path plans,
            String mode,
            @Nullable Roads roads,
            Faults faults,
            BiConsumer<Request, Map<String, String>> sink) {
        XmlInput.read(
                plans, PopulationReader.ROOTS, faults, xml -> new PopulationReader(xml, mode, roads, sink).read(notes));
    }

    private List<Request> withinRun(List<Request> requests, Timing timing) {
        List<Request> kept = new ArrayList<>(requests.size());
        int start = timing.startSeconds();
        int early = 0;
        for (Request request : requests) {
            if (request.submitSeconds() < start) {
                early++;
                kept.add(new Request(
                        request.index(),
                        request.personId(),
                        start,
                        request.fromLink(),
                        request.toLink(),
                        request.partySize()));
            } else if (request.submitSeconds() <= timing.endSeconds() && request.submitSeconds() < Clock.NEVER) {
                kept.add(request);
            }
        }
        if (early > 0) {
            notes.accept("Warning: requests before the start time " + Clock.format(start)
                    + " are made at that time, as in MATSim: " + early + ".");
        }
        if (kept.size() < requests.size()) {
            notes.accept("Warning: requests after the end time " + Clock.format(timing.endSeconds()) + " are left out: "
                    + (requests.size() - kept.size()) + " of " + requests.size() + ".");
        }
        return kept;
    }
}
