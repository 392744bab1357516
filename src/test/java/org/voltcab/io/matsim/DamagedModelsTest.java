package org.voltcab.io.matsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.voltcab.Mutants;
import org.voltcab.io.config.Config;
import org.voltcab.results.Summary;
import org.voltcab.simulation.fast.FastEngine;
import org.voltcab.simulation.run.FastEngineRun;
import org.voltcab.simulation.run.RunInputs;
import org.voltcab.testing.RandomModel;
import org.voltcab.testing.Story;

/** A damaged file of a model is refused, or gives a run with figures. Nothing else may come of it. */
@Timeout(300)
@Tag("slow")
class DamagedModelsTest {
    private static final String DAY = "voltcab.date=2023-10-29 qsim.endTime=12:00:00 ";

    @TempDir
    Path folder;

    private static void run(Config config) {
        List<RunInputs> modes = RunInputs.loadAll(
                config,
                List.of(),
                Optional.empty(),
                Story.CATALOG,
                new ScenarioLoader(Story.CATALOG.settings(), note -> {}));
        FastEngine engine = new FastEngine(
                modes.stream()
                        .map(mode -> FastEngineRun.fleetOf(
                                mode.scenario(), mode.routes(), mode.knowledge(), Story.CATALOG, 1))
                        .toList(),
                modes.get(0).itineraries());
        engine.run(seconds -> {});
        engine.ledgers().forEach(ledger -> Summary.of(ledger, "any", FastEngine.NAME, 1));
    }

    private static String everyThreeHours(String header, String row) {
        StringBuilder table = new StringBuilder(header + "\n");
        for (int hour = 0; hour <= 12; hour += 3) {
            table.append(row.formatted(hour, hour + 3, 10 + hour)).append('\n');
        }
        return table.toString();
    }

    static Stream<Arguments> tables() {
        return Stream.of(
                Arguments.of("cars.json", "voltcab.vehicleType=a1 voltcab.vehicleCatalogFile", RealCarsTest.JSON),
                Arguments.of("cars.csv", "voltcab.vehicleType=van voltcab.vehicleCatalogFile", """
                        Name;Battery (kWh);Consumption (Wh/km);AC kW;DC kW;Curve;Seats
                        van;62,5;210;11;90;10:90 50:72,5 100:10;6
                        """),
                Arguments.of(
                        "map.csv",
                        "voltcab.consumptionMapFile",
                        "NaN,5,15,25\n-4,-0.1,-0.06,NaN\n0,0.1,0.2,NaN\n10,0.5,0.8,0.9\n"),
                Arguments.of(
                        "prices.csv",
                        DAY + "voltcab.priceFile",
                        everyThreeHours(
                                "MTU (CET/CEST),Day-ahead Price [EUR/MWh]",
                                "29.10.2023 %02d:00 - 29.10.2023 %02d:00,%d")),
                Arguments.of(
                        "carbon.csv",
                        DAY + "voltcab.timeZone=UTC voltcab.carbonFile",
                        everyThreeHours("time;intensity (g/kWh)", "2023-10-29T%02d:00Z;%3$d0,5")),
                Arguments.of(
                        "weather.csv",
                        DAY + "voltcab.temperatureFile",
                        everyThreeHours("""
                                latitude,longitude,utc_offset_seconds,timezone
                                40.7,-74.0,-14400,America/New_York

                                time,temperature_2m (°F)""", "2023-10-29T%02d:00,%3$d")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tables")
    void tablesOfCarsPricesAndWeather(String file, String settings, String sample) throws IOException {
        Village village = new Village(folder).write(file, sample);
        String[] overrides = (settings + "=" + file + " voltcab.minSoc=0.79").split(" ");

        assertThat(Mutants.refusals(folder.resolve(file), Mutants.COUNT, () -> run(village.config(overrides))))
                .isNotEmpty();
    }

    @Test
    void transitScheduleAndTheRouteOnIt() throws IOException {
        Village village = new Village(folder).write("transit.xml", """
                <transitSchedule><transitLine id="1"><transitRoute id="r"><routeProfile>
                <stop refId="a" departureOffset="00:00:00"/><stop refId="b" arrivalOffset="00:05:00"/>
                </routeProfile><departures><departure id="d" departureTime="08:10:00"/></departures>
                </transitRoute></transitLine></transitSchedule>""").persons("""
                <person id="p"><plan><activity type="home" link="AB" end_time="08:00:00"/>
                <leg mode="pt"><route type="default_pt" start_link="AB" end_link="BC" trav_time="00:01:00">
                {"transitLineId":"1","accessFacilityId":"a","egressFacilityId":"b"}</route></leg>
                <activity type="shop" link="BC" max_dur="00:10:00"/>
                <leg mode="taxi"><route start_link="BC" end_link="BA"/></leg><activity type="work" link="BA"/>
                </plan></person>""");
        String[] overrides = {"transit.useTransit=true", "transit.transitScheduleFile=transit.xml"};
        assertThat(village.rides(overrides)).containsExactly("p 08:25:00 BC>BA x1");

        for (String file : List.of("transit.xml", "plans.xml")) {
            assertThat(Mutants.refusals(folder.resolve(file), Mutants.COUNT, () -> run(village.config(overrides))))
                    .isNotEmpty();
        }
    }

    @Test
    void stopsAreasFacilitiesTurnsAndFleetsOfRandomModels() throws IOException {
        Set<String> refused = new TreeSet<>();
        for (int seed = 0; seed < 6; seed++) {
            Path config = RandomModel.write(seed, folder.resolve("model" + seed));
            List<Path> files;
            try (Stream<Path> listed = Files.list(config.getParent())) {
                files = listed.sorted().toList();
            }
            for (Path file : files) {
                if (!Mutants.refusals(file, Mutants.COUNT / 4, () -> run(Config.read(config, List.of())))
                        .isEmpty()) {
                    refused.add(file.getFileName().toString());
                }
            }
        }

        assertThat(refused).anyMatch(name -> name.endsWith("stops.xml")).anyMatch(name -> name.endsWith(".geojson"));
    }
}
