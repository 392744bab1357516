package org.voltcab.io.matsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.voltcab.cli.Shell.voltcab;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.SharedData;
import org.voltcab.energy.ChargingAlongPointsTest;
import org.voltcab.energy.ChargingPoint;
import org.voltcab.energy.ChargingProcess;
import org.voltcab.io.matsim.vehicles.VehicleCatalog;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;

class RealCarsTest {
    static final String JSON = """
            {"data": [
              {"id": "a1", "brand": "Škoda", "model": "Cab", "variant": "50", "release_year": 2021, "type": "bev",
               "usable_battery_size": 50, "energy_consumption": {"average_consumption": 16},
               "ac_charger": {"max_power": 7.4, "ports": ["type2"], "power_per_charging_point": {"11": 3.7}},
               "dc_charger": {"max_power": 100, "ports": ["ccs"], "is_default_charging_curve": false,
                 "charging_curve": [{"percentage": 0, "power": 100}, {"percentage": 100, "power": 0}]}},
              {"id": "a2", "brand": "Škoda", "model": "Cab", "variant": "80", "release_year": null, "type": "bev",
               "usable_battery_size": 80, "energy_consumption": {"average_consumption": 190},
               "ac_charger": {"max_power": 11, "ports": ["type2"]}, "dc_charger": null},
              {"id": "a3", "brand": "Škoda", "model": "Hybrid", "type": "phev", "usable_battery_size": 9}]}
            """;

    private Village village;

    @BeforeEach
    void build(@TempDir Path folder) {
        village = new Village(folder).write("cars.json", JSON);
    }

    private VehicleType car(String file, String name) {
        return village.load("voltcab.vehicleCatalogFile=" + file, "voltcab.vehicleType=" + name)
                .world()
                .taxis()
                .get(0)
                .type();
    }

    private static Charger plug(double kw, String type) {
        return new Charger(0, "plug", 0, 1, kw, type);
    }

    @Test
    void carIsChosenByIdOrByWordsOfItsName() {
        assertThat(car("cars.json", "a1").batteryKwh()).isEqualTo(50);
        assertThat(car("cars.json", "skoda CAB 80").batteryKwh()).isEqualTo(80);
        assertThat(car("cars.json", "cab50").consumption().driveKwh(1000, 100, 0))
                .isCloseTo(0.16, within(1e-12));
        assertThat(car("cars.json", "model_3").batteryKwh()).isEqualTo(82);
    }

    @Test
    void ambiguousNameListsTheCandidatesAndAHybridIsNone() {
        assertThat(village.faults("voltcab.vehicleCatalogFile=cars.json", "voltcab.vehicleType=cab"))
                .singleElement()
                .asString()
                .contains("fits 2 cars", "a1  Škoda Cab 50 2021", "a2  Škoda Cab 80");
        assertThat(village.faults("voltcab.vehicleCatalogFile=cars.json", "voltcab.vehicleType=hybrid"))
                .singleElement()
                .asString()
                .contains("no battery-electric car");
    }

    @Test
    void consumptionInWhPerKmIsReadAsSuchWithAWarning() {
        assertThat(car("cars.json", "a2").consumption().driveKwh(1000, 100, 0)).isCloseTo(0.19, within(1e-12));
        assertThat(village.notes).anyMatch(note -> note.contains("read as Wh per km"));
    }

    @Test
    void eachKindOfCurrentHasItsOwnLimitAndLoss() {
        VehicleType car = car("cars.json", "a1");
        ChargingProcess ac = car.chargingAt(plug(22, "default"));
        ChargingProcess dc = car.chargingAt(plug(50, "default"));

        assertThat(ac.drawKw(10)).isEqualTo(7.4);
        assertThat(ac.kwhAfter(10, 3600)).isCloseTo(10 + 0.92 * 7.4 - 0.3, within(1e-9));
        assertThat(car.chargingAt(plug(11, "default")).drawKw(10)).isEqualTo(3.7);
        assertThat(car.chargingAt(plug(43, "AC")).drawKw(10)).isEqualTo(7.4);
        assertThat(dc.drawKw(10)).isCloseTo(50 / 0.94, within(1e-9));
        assertThat(dc.kwhAfter(10, 360)).isCloseTo(10 + 4.97, within(1e-9));
        assertThat(car("cars.json", "a2").fits(plug(50, "default"))).isFalse();
    }

    @Test
    void carNeedsAChargerWithItsCurrentAndItsConnector() {
        village.edit("chargers.xml", "type=\"slow\"", "type=\"chademo\"");

        assertThat(car("cars.json", "a1").fits(plug(22.5, "chademo"))).isFalse();
        assertThat(village.faults("voltcab.vehicleCatalogFile=cars.json", "voltcab.vehicleType=a2"))
                .singleElement()
                .asString()
                .contains("takes no direct current");
    }

    @Test
    void mixKeepsItsWeightsAndEachTaxiItsStateOfCharge() {
        List<Taxi> taxis = village.load(
                        "voltcab.vehicleCatalogFile=cars.json",
                        "voltcab.vehicleType=cab 50=75%; model_3=25%",
                        "voltcab.fleetSize=8")
                .world()
                .taxis();

        assertThat(taxis).filteredOn(taxi -> taxi.type().id().equals("a1")).hasSize(6);
        assertThat(taxis).filteredOn(taxi -> taxi.type().id().equals("model_3")).hasSize(2);
        assertThat(taxis.get(0).initialKwh()).isCloseTo(0.8 * 50, within(1e-9));
        assertThat(village.faults("voltcab.vehicleType=leaf=3; model_3"))
                .singleElement()
                .asString()
                .contains("weight above 0");
    }

    @Test
    void ownTableTakesItsUnitsFromTheHeader() {
        village.write("cars.csv", """
                Name;Battery (kWh);Consumption (Wh/km);AC kW;DC kW;Curve;Seats
                van;62,5;210;11;90;10:90 50:72,5 100:10;6
                Total;62,5;210;11;90;;6
                """);
        village.write("bare.csv", "id,battery_kwh,consumption,ac_kw,dc_kw\nvan,60,21,11,90\n");

        VehicleType van = car("cars.csv", "van");

        assertThat(VehicleCatalog.read(village.folder.resolve("cars.csv"), note -> {})
                        .cars())
                .hasSize(1);
        assertThat(van.batteryKwh()).isEqualTo(62.5);
        assertThat(van.consumption().driveKwh(1000, 100, 0)).isCloseTo(0.21, within(1e-12));
        assertThat(van.curve().points())
                .containsExactly(
                        new ChargingPoint(0, 90),
                        new ChargingPoint(0.1, 90),
                        new ChargingPoint(0.5, 72.5),
                        new ChargingPoint(1, 10));
        assertThat(village.faults("voltcab.vehicleCatalogFile=bare.csv", "voltcab.vehicleType=van"))
                .singleElement()
                .asString()
                .contains("needs a column kwh_per_100km");
    }

    @Test
    void curveInSharesIsRefusedWithItsLine() {
        village.write("cars.csv", "id,battery_kwh,kwh_per_km,ac_kw,dc_kw,curve\nvan,60,0.2,11,90,0:90 0.5:70 1:10\n");

        assertThat(village.faults("voltcab.vehicleCatalogFile=cars.csv", "voltcab.vehicleType=van"))
                .singleElement()
                .asString()
                .contains("cars.csv:2", "pairs of percent and kW");
    }

    @Test
    void commandListsTheCarsThatFit() {
        Path file = village.folder.resolve("cars.json");

        // The room in the battery shrinks from 45 to 10 kWh at 2 per hour: 30 ln 4.5 minutes.
        assertThat(voltcab("vehicles", "cab", "50", "--catalog", file)
                        .succeeds()
                        .out())
                .containsPattern("Cab 50 2021 +50.0 +16.0 +7.4 +100.0 +45.1 +measured +a1")
                .doesNotContain("a2");
        assertThat(voltcab("vehicles").succeeds().out()).contains("model_3");
        voltcab("vehicles", "tram", "--catalog", file).isRefused("No car fits");
    }

    @Test
    @Tag("data")
    void everyCurveOfOpenEvDataTakesTheTimeOfAHandIntegration() throws IOException {
        Path file = SharedData.path("energy/open-ev-data.json.gz");
        VehicleCatalog catalog = VehicleCatalog.read(file, note -> {});
        int checked = 0;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            for (JsonNode entry : new ObjectMapper().readTree(in).get("data")) {
                List<ChargingPoint> points = new ArrayList<>();
                entry.at("/dc_charger/charging_curve")
                        .forEach(point -> points.add(new ChargingPoint(
                                point.get("percentage").asDouble() / 100,
                                point.get("power").asDouble())));
                if (points.isEmpty()
                        || !entry.get("type").asText().equals("bev")
                        || !entry.get("vehicle_type").asText().equals("car")) {
                    continue;
                }
                double kwh = entry.get("usable_battery_size").asDouble();
                VehicleType car =
                        catalog.choose(entry.get("id").asText()).model().type();
                for (double kw : new double[] {50, 150, 350}) {
                    assertThat(car.chargingAt(plug(kw, "default")).secondsBetween(0.1 * kwh, 0.8 * kwh)
                                    / ChargingAlongPointsTest.secondsByHand(points, kwh, kw, 0.1, 0.8))
                            .as("%s at %s kW", car.id(), kw)
                            .isCloseTo(1, within(kw == 350 ? 1e-4 : 0.0061));
                }
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(150);
    }
}
