package org.voltcab.importer.matsimrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.voltcab.cli.Shell.voltcab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.Mutants;
import org.voltcab.cli.Launch;
import org.voltcab.cli.Shell;
import org.voltcab.io.config.Config;
import org.voltcab.io.files.OutputFiles;
import org.voltcab.io.matsim.ModeScenarios;
import org.voltcab.io.matsim.ScenarioLoader;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.World;
import org.voltcab.simulation.StrategyCatalog;

/** A ── B ── C ── D, 1 km apart. A link takes 101 s on an empty road. A railway goes from B to near D. */
class RunImportTest {
    private static final String NETWORK = """
            <network><nodes>
            <node id="A" x="0" y="0"/><node id="B" x="1000" y="0"/><node id="C" x="2000" y="0"/>
            <node id="D" x="3000" y="0"/><node id="S" x="3000" y="50"/>
            </nodes><links>
            <link id="rail" from="B" to="S" length="2000" freespeed="30" modes="pt"/>
            """
            + Stream.of("AB", "BA", "BC", "CB", "CD", "DC")
                    .map(id -> "<link id='" + id + "' from='" + id.charAt(0) + "' to='" + id.charAt(1)
                            + "' length='1000' freespeed='10' modes='car'/>")
                    .collect(Collectors.joining())
            + "</links></network>";

    private static final String DRT = """
            <!-- As MATSim writes it -- with two hyphens. --->
            <module name="multiModeDrt"><parameterset type="drt">
              <param name="vehiclesFile" value="fleet.xml"/><param name="stopDuration" value="45.0"/>
              <param name="operationalScheme" value="stopbased"/><param name="transitStopFile" value="stops.xml"/>
              <parameterset type="drtfare"><param name="basefare" value="2.5"/></parameterset>
            </parameterset></module>
            """;

    @TempDir
    Path scratch;

    private Path run;
    private final List<String> events = new ArrayList<>();

    @BeforeEach
    void makeFolder() throws IOException {
        run = Files.createDirectory(scratch.resolve("run"));
        file("output_network.xml", NETWORK);
        config("");
    }

    private void file(String name, String text) throws IOException {
        OutputFiles.replace(run.resolve(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private void config(String modules) throws IOException {
        file("output_config.xml", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<config>" + modules + "</config>");
    }

    private static String module(String name, String param, String value) {
        return "<module name='" + name + "'><param name='" + param + "' value='" + value + "'/></module>";
    }

    private void drtFleet() throws IOException {
        config(DRT);
        file(
                "drt_vehicles.xml.gz",
                "<vehicles><vehicle id='van' start_link='BA' t_0='0' t_1='9000' capacity='6'/></vehicles>");
    }

    /** The attributes are given as in "link=AB;vehicle=car". */
    private void event(int time, String type, String attributes) {
        events.add("<event time=\"" + time + ".0\" type=\"" + type + "\" "
                + attributes.replaceAll("(\\w+)=([^;]*);?", "$1=\"$2\" ") + "/>\n");
    }

    private String eventsText() {
        return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<events>\n" + String.join("", events) + "</events>";
    }

    private void trip(String person, int time, String from, String to, String... modes) {
        for (int leg = 0; leg < modes.length; leg++) {
            String start = "person=" + person + ";link=" + (leg == 0 ? from : "BC");
            String end = "person=" + person + ";link=" + (leg == modes.length - 1 ? to : "BC");
            event(time + leg, "actend", start + ";actType=" + (leg == 0 ? "home" : "pt interaction"));
            event(time + leg, "departure", start + ";legMode=" + modes[leg]);
            event(time + leg + 1, "arrival", end + ";legMode=" + modes[leg]);
            event(
                    time + leg + 1,
                    "actstart",
                    end + ";actType=" + (leg == modes.length - 1 ? "work" : "pt interaction"));
        }
    }

    /** Sets off from AB after a long stay, drives BC, and parks on CD. */
    private void drive(String vehicle, String mode, int enterTime, int seconds) {
        event(0, "vehicle enters traffic", "link=AB;networkMode=" + mode + ";vehicle=" + vehicle);
        event(enterTime, "left link", "link=AB;vehicle=" + vehicle);
        event(enterTime, "entered link", "link=BC;vehicle=" + vehicle);
        event(enterTime + seconds, "left link", "link=BC;vehicle=" + vehicle);
        event(enterTime + seconds, "entered link", "link=CD;vehicle=" + vehicle);
        event(enterTime + seconds + 101, "vehicle leaves traffic", "link=CD;vehicle=" + vehicle);
    }

    private Shell command(Object... options) {
        return voltcab(Stream.concat(
                        Stream.of("import", "run", run, "--overwrite", "--out", scratch.resolve("out")),
                        Arrays.stream(options))
                .toArray());
    }

    private Shell importWith(Object... options) throws IOException {
        file("output_events.xml", eventsText());
        return command(options);
    }

    private List<Scenario> allModes() {
        return new ScenarioLoader(StrategyCatalog.load().settings(), note -> {})
                .loadAll(Config.read(scratch.resolve("out/config.xml"), List.of()), roads -> {}).modes().stream()
                        .map(ModeScenarios.ModeScenario::scenario)
                        .toList();
    }

    private static List<String> requestsOf(Scenario scenario) {
        Network network = scenario.world().network();
        return scenario.requests().stream()
                .map(request -> request.submitSeconds() + " " + network.linkId(request.fromLink()) + ">"
                        + network.linkId(request.toLink()) + " x" + request.partySize())
                .toList();
    }

    private List<String> requests(Object... options) throws IOException {
        importWith(options).succeeds();
        return requestsOf(allModes().get(0));
    }

    private int[] linkSeconds(String link, int... times) {
        World world = allModes().get(0).world();
        return Arrays.stream(times)
                .map(time -> world.linkTimes().seconds(world.network().link(link), time))
                .toArray();
    }

    @Test
    void aLinkTakesTheMeanTimeOfTheCarsThatEnteredItInThePeriod() throws IOException {
        trip("ann", 10, "AB", "CD", "car");
        drive("first", "car", 900, 150);
        drive("second", "car", 1799, 250);
        drive("bicycle", "bike", 1000, 700);
        event(0, "TransitDriverStarts", "vehicleId=bus");
        drive("bus", "car", 1000, 600);
        drive("jammed", "car", 3600, 1301);
        drive("jammed", "car", 7200, 101);

        importWith("--take", "car=1").succeeds();

        // Who enters 900 s after the jammed car cannot leave before it: 1301 - 900 = 401.
        assertThat(linkSeconds("BC", 899, 900, 1799, 1800, 3600, 4500, 5400))
                .containsExactly(101, 200, 200, 101, 1301, 401, 101);
        assertThat(linkSeconds("AB", 0, 900)).containsOnly(101);
        assertThat(linkSeconds("CD", 900, 1800, 4901)).containsOnly(101);
    }

    @Test
    void aRoadThatNobodyTookIsNoQuickerThanTheJamThatAllSatIn() throws IOException {
        String bypass = "<link id='bypass' from='B' to='C' length='1490' freespeed='10' modes='car'/></links>";
        file("output_network.xml", NETWORK.replace("</links>", bypass));
        trip("ann", 10, "AB", "CD", "car");
        drive("jammed", "car", 900, 300);

        importWith("--take", "car=1").succeeds();

        assertThat(linkSeconds("bypass", 0, 900, 1800)).containsExactly(150, 300, 150);
    }

    @Test
    void aDetourWithoutDelaySlowsNoLink() throws IOException {
        String tollRoad = "<link id='toll' from='B' to='C' length='1000' freespeed='30' modes='car'/></links>";
        file("output_network.xml", NETWORK.replace("</links>", tollRoad));
        trip("ann", 10, "AB", "CD", "car");
        drive("thrifty", "car", 900, 101);

        importWith("--take", "car=1").succeeds();

        assertThat(scratch.resolve("out/speeds.xml.gz")).doesNotExist();
    }

    @Test
    void delaysAreAddedToTheRunsOwnChangesOfSpeed() throws IOException {
        config(module("network", "timeVariantNetwork", "true"));
        file("output_change_events.xml.gz", """
                <networkChangeEvents><networkChangeEvent startTime="00:20:00">
                <link refId="BC"/><link refId="DC"/><freespeed type="absolute" value="5"/>
                </networkChangeEvent></networkChangeEvents>""");
        trip("ann", 10, "AB", "CD", "car");
        drive("early", "car", 1000, 111);
        drive("late", "car", 1300, 231);

        importWith("--take", "car=1").succeeds();

        assertThat(linkSeconds("BC", 900, 1200, 1800)).containsExactly(121, 221, 201);
        assertThat(linkSeconds("DC", 1199, 1200, 80_000)).containsExactly(101, 201, 201);
    }

    @Test
    void theRunKeepsItsRequestsFleetAndTerms() throws IOException {
        drtFleet();
        event(0, "actend", "person=van;link=BA;actType=BeforeVrpSchedule");
        event(0, "dvrpTaskStarted", "dvrpVehicle=van;dvrpMode=drt");
        trip("van", 20, "BA", "CD", "car");
        event(11, "DrtRequest submitted", "mode=drt;person=ann;fromLink=BC;toLink=CD;load=3");
        trip("ann", 10, "AB", "CD", "walk", "drt");
        event(50, "DrtRequest submitted", "mode=drt;person=bob,eve;fromLink=DC;toLink=BA");
        event(51, "PassengerRequest rejected", "mode=drt;person=bob,eve");
        event(60, "DrtRequest submitted", "mode=drt;person=cy;fromLink=AB;toLink=CB;earliestDepartureTime=700.0");

        assertThat(requests()).containsExactly("11 BC>CD x3", "50 DC>BA x2", "700 AB>CB x1");

        World world = allModes().get(0).world();
        assertThat(world.mode()).isEqualTo("drt");
        assertThat(world.timing().pickupSeconds()).isEqualTo(45);
        assertThat(world.settings().given()).containsEntry("fareBase", "2.5");
        assertThat(world.taxis()).singleElement().satisfies(van -> {
            assertThat(van.seats()).isEqualTo(6);
            assertThat(van.type().batteryKwh()).isEqualTo(40);
        });
        importWith("--take", "car=1").isRefused("no trip of the run has", "modes are: drt.");
        importWith("--take", "drt=0.5").isRefused("become requests anyway");
    }

    @Test
    void eachModeKeepsItsRequestsAndTheFirstGetsThoseTaken() throws IOException {
        drtFleet();
        config(DRT + "<module name='taxi'><param name='taxisFile' value='cabs.xml'/></module>");
        trip("ann", 10, "AB", "CD", "drt");
        trip("bob", 20, "DC", "BA", "taxi");
        trip("cy", 30, "AB", "CB", "car");
        importWith().isRefused("cabs.xml", "--inputs");
        Files.writeString(
                scratch.resolve("cabs.xml"),
                "<vehicles><vehicle id='cab' start_link='BA' t_0='0' t_1='9000'/></vehicles>");

        importWith("--take", "car=1", "--taxis", 3).succeeds();

        assertThat(allModes())
                .map(mode -> mode.world().mode() + " " + mode.world().taxis().size() + " " + requestsOf(mode))
                .containsExactly("taxi 3 [20 DC>BA x1, 30 AB>CB x1]", "drt 1 [10 AB>CD x1]");
    }

    @Test
    void chargersComeFromTheInputsOrAreMadeWithAWarning() throws IOException {
        drtFleet();
        config(DRT + module("ev", "chargersFile", "ev/plugs.xml"));
        trip("ann", 10, "AB", "CD", "drt");
        Path inputs = Files.createDirectories(scratch.resolve("model/ev")).getParent();
        Files.writeString(
                inputs.resolve("ev/plugs.xml"), "<chargers><charger id='own' link='CB' plug_power='11'/></chargers>");

        assertThat(importWith().succeeds().out()).contains("names ev/plugs.xml, which was not found");
        assertThat(allModes().get(0).world().chargers()).map(Charger::plugKw).containsOnly(50.0);

        importWith("--inputs", inputs).succeeds();
        Files.delete(inputs.resolve("ev/plugs.xml"));
        assertThat(allModes().get(0).world().chargers()).map(Charger::id).containsExactly("own");
    }

    @Test
    void wholeTripsAreTakenByTheirMainMode() throws IOException {
        trip("ann", 10, "AB", "CD", "walk", "car", "walk");
        trip("bob", 20, "DC", "BA", "car", "pt", "walk");
        trip("cy", 30, "AB", "CB", "walk");
        trip("dan", 40, "AB", "AB", "car");
        trip("eve", 50, "BA", "rail", "pt");
        event(60, "actend", "person=stuck;link=AB;actType=home");
        event(60, "departure", "person=stuck;link=AB;legMode=car");

        assertThat(requests("--take", "car=1")).containsExactly("10 AB>CD x1");
        assertThat(requests("--take", "pt=1", "walk=1")).containsExactly("20 DC>BA x1", "30 AB>CB x1", "50 BA>CD x1");
        assertThat(Files.readString(scratch.resolve("out/import.txt")))
                .contains("Trips by pt: 2, 1 moved to a street", "Trips that did not end, and cannot be taken: 1");
        importWith().isRefused("--take car=0.2", "car, pt, walk");
    }

    @Test
    void bothEndsMustLieInTheArea() throws IOException {
        trip("inside", 10, "AB", "BC", "car");
        trip("leaving", 20, "AB", "CD", "car");
        trip("entering", 30, "BA", "BC", "car");
        String polygon = "{\"type\":\"Polygon\",\"coordinates\":[[[500,-9],[2500,-9],[2500,9],[500,9],[500,-9]]]}";
        Path area = Files.writeString(scratch.resolve("area.geojson"), polygon);

        assertThat(requests("--take", "car=1", "--area", area)).containsExactly("10 AB>BC x1");

        Files.writeString(area, polygon.replace("-9", "5"));
        importWith("--take", "car=1", "--area", area).isRefused("area.geojson", "no link");
    }

    @Test
    void sharesAreScaledByTheSampleAndLargerOnesIncludeSmallerOnes() throws IOException {
        config(module("qsim", "flowCapacityFactor", "0.1"));
        IntStream.range(0, 1000).forEach(i -> trip("p" + i, 3600 + i, "AB", "CD", "car"));

        assertThat(requests("--take", "car=0.2")).hasSize(2000);
        assertThat(requests("--take", "car=0.5", "--sample", 0.25, "--scale-to", 0.5))
                .hasSize(1000);
        List<String> some = requests("--take", "car=0.2", "--scale-to", 0.1);
        // Four standard deviations of a binomial count: 4 * sqrt(1000 * 0.2 * 0.8) = 51.
        assertThat(some).hasSizeBetween(149, 251).isSubsetOf(requests("--take", "car=0.15"));
        assertThat(requests("--take", "car=0.2", "--scale-to", 0.1)).isEqualTo(some);
        assertThat(requests("--take", "car=0.2", "--scale-to", 0.1, "--seed", 2))
                .isNotEqualTo(some);
    }

    @Test
    void aNewFleetHasRidersForHalfOfTheBusiestHour() throws IOException {
        IntStream.range(0, 100).forEach(i -> trip("p" + i, 7200 + i, "AB", "CD", "car"));
        drive("slow", "car", 0, 200);

        importWith("--take", "car=1").succeeds();

        // 100 rides of 60 s + 1.3 * 2 km / (5 m/s) fill 16.1 hours; there is a plug for eight taxis.
        World world = allModes().get(0).world();
        assertThat(world.taxis()).hasSize(33);
        assertThat(world.chargers().stream().mapToInt(Charger::plugs).sum()).isEqualTo(5);
    }

    @Test
    void findsTheLatestRunOfVoltcabUnderAnyRunIdAndPacking() throws IOException {
        trip("ann", 10, "AB", "CD", "car");
        Files.move(run, scratch.resolve("older"));
        Files.move(scratch.resolve("older"), Files.createDirectory(run).resolve("matsim-9"));
        Files.createDirectories(run.resolve("matsim-10/ITERS/it.20"));
        Files.createDirectories(run.resolve("matsim-10/ITERS/it.10"));
        file("matsim-10/v1.0.output_network.xml.zst", NETWORK);
        file("matsim-10/v1.0.output_config.xml", "<config/>");
        command("--take", "car=1").isRefused("v1.0.output_events.xml", "writeEventsInterval");
        file("matsim-10/ITERS/it.10/v1.0.10.events.xml.zst", eventsText());

        assertThat(command("--take", "car=1").succeeds().out()).contains("those of iteration 10", "-> 1 requests");

        file("matsim-10/v2.output_network.xml.gz", NETWORK);
        command("--take", "car=1").isRefused("\"v2\"", "\"v1.0\"", "--run-id");
        command("--take", "car=1", "--run-id", "v1.0").succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".gz", ".zst"})
    void aCutOffEventsFileIsRefusedByName(String ending) throws IOException {
        IntStream.range(0, 300).forEach(i -> trip("p" + i, i, "AB", "CD", "car"));
        String name = "output_events.xml" + ending;
        file(name, eventsText());
        byte[] whole = Files.readAllBytes(run.resolve(name));

        for (int length : new int[] {20, whole.length / 2, whole.length - 9, whole.length - 1}) {
            Files.write(run.resolve(name), Arrays.copyOf(whole, length));
            command("--take", "car=1").isRefused(name, "cut short");
        }
        assertThat(scratch.resolve("out/config.xml")).doesNotExist();
    }

    @Test
    void faultsOfOptionsAndEventsAreNamed() throws IOException {
        importWith("--take", "car=20", "bike", "--sample", 10).isRefused("\"car=20\"", "\"bike\"", "--sample is 10");
        importWith("--area", "area.shp").isRefused("Add --take");
        trip("ann", 10, "AB", "XY", "car");
        importWith("--take", "car=1").isRefused("output_events.xml:6", "\"XY\" is not in the run's network");
        Files.delete(run.resolve("output_network.xml"));
        importWith().isRefused("has no output_network.xml");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Tag("slow")
    void commandsOfTheGuideWork() throws IOException, InterruptedException {
        GeneratedRun.write(scratch.resolve("matsim-output"), 8, 20_000);
        Files.writeString(scratch.resolve("area.geojson"), """
                {"type": "Polygon", "coordinates": [[[-74.1, 40.6], [-73.989, 40.6], [-73.989, 40.8], [-74.1, 40.8], [-74.1, 40.6]]]}""");
        String guide =
                Files.readString(Path.of("docs/how-to/robotaxi-study.md")).split("\n## Accuracy", -1)[0];
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(guide)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());

        Shell shell = Launch.of(scratch, script).end().succeeds();

        assertThat(shell.err()).contains("No faults", "not within the area").doesNotContain("network's coordinates");
        assertThat(Pattern.compile("`((output|robotaxi)/[\\w./-]+)`")
                        .matcher(guide)
                        .results())
                .isNotEmpty()
                .allSatisfy(file -> assertThat(scratch.resolve(file.group(1))).exists());
    }

    @Test
    @Tag("slow")
    void aDamagedRunIsRefusedOrGivesAScenarioThatLoads() throws IOException {
        config(DRT);
        file("fleet.xml", "<vehicles><vehicle id='van' start_link='BA' t_0='0' t_1='9000' capacity='6'/></vehicles>");
        drive("jammed", "car", 900, 300);
        trip("bo", 1400, "AB", "CD", "car");
        event(
                1500,
                "DrtRequest submitted",
                "mode=drt;person=ann;fromLink=BC;toLink=CD;load=3;earliestDepartureTime=1700.0");
        file("output_events.xml", eventsText());

        for (String name : List.of("output_events.xml", "output_config.xml", "fleet.xml")) {
            assertThat(Mutants.refusals(run.resolve(name), Mutants.COUNT, () -> {
                        command("--take", "car=1").succeedsOrThrows();
                        assertThatCode(this::allModes).doesNotThrowAnyException();
                    }))
                    .isNotEmpty();
        }
    }
}
