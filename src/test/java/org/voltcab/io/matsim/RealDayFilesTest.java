package org.voltcab.io.matsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.Mutants;
import org.voltcab.scenario.Booking;
import org.voltcab.scenario.Depot;
import org.voltcab.scenario.Disturbances;
import org.voltcab.scenario.FleetSettings;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Roster;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.ShiftBreak;
import org.voltcab.scenario.ShiftSettings;
import org.voltcab.scenario.WorkShift;
import org.voltcab.scenario.World;
import org.voltcab.testing.Story;
import org.voltcab.testing.TestEngine;

class RealDayFilesTest {
    private static final String SHIFTS = """
            <shifts>
                <shift id="early" start="14400" end="45000.0" operationFacilityId="yard" designatedVehicleId="t1">
                    <break earliestStart="28800.0" latestEnd="32400.0" duration="1800.0"/>
                </shift>
                <shift id="late" start="50000" end="70000" type="wav"/>
            </shifts>
            """;
    private static final String DEPOTS = """
            <facilities>
                <facility id="yard" linkId="BA" x="0" y="0" capacity="2" type="hub">
                    <chargers><charger id="depot"/></chargers>
                </facility>
                <facility id="kiosk" linkId="BC" x="0" y="0" capacity="1" type="inField"/>
            </facilities>
            """;
    private static final String OUTAGES = "voltcab.plugOutagesFile=outages.csv";

    private Village village;

    @BeforeEach
    void writeFiles(@TempDir Path folder) {
        village = new Village(folder).write("shifts.xml", SHIFTS).write("depots.xml", DEPOTS);
    }

    private void asDrt(String sets) {
        village.edit("config.xml", "multiModeTaxi", "multiModeDrt")
                .edit("config.xml", "type=\"taxi\">", "type=\"drt\"><param name=\"mode\" value=\"taxi\"/>" + sets)
                .edit("config.xml", "taxisFile", "vehiclesFile");
    }

    private void withShifts() {
        asDrt("""
                <parameterset type="drtOperations">
                    <parameterset type="drtShifts">
                        <param name="shiftInputFile" value="shifts.xml"/><param name="changeoverDuration" value="600.0"/>
                        <param name="breakChargerType" value="fast"/>
                    </parameterset>
                    <parameterset type="operationFacilities"><param name="operationFacilityInputFile" value="depots.xml"/></parameterset>
                </parameterset>""");
    }

    @Test
    void shiftsAndDepotsComeFromDrtsOperations() {
        withShifts();
        World world = village.load().world();
        Network network = world.network();

        assertThat(world.roster())
                .isEqualTo(new Roster(
                        List.of(
                                new WorkShift(
                                        "early",
                                        14_400,
                                        45_000,
                                        Optional.of(new ShiftBreak(28_800, 32_400, 1800)),
                                        "yard",
                                        "t1"),
                                new WorkShift("late", 50_000, 70_000, Optional.empty(), "", "")),
                        List.of(
                                new Depot("yard", network.link("BA"), 2, true, List.of("depot")),
                                new Depot("kiosk", network.link("BC"), 1, false, List.of()))));
        assertThat(world.settings().get(ShiftSettings.CHANGEOVER)).isEqualTo(600);
        assertThat(world.taxis())
                .allSatisfy(taxi -> assertThat(taxi.type().chargerTypes()).contains("fast"));
        assertThat(village.config().inputFiles())
                .contains(village.folder.resolve("shifts.xml"), village.folder.resolve("depots.xml"));
        assertThat(village.load("voltcab.shiftInputFile=none").world().roster()).isEqualTo(Roster.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shifts.xml | end="70000"       | end="7200"       | shifts.xml:5: shift "late" ends no later than it starts
            shifts.xml | duration="1800.0" | duration="3601"  | shifts.xml:3: the break of shift "early" does not fit
            shifts.xml | Id="yard"         | Id="yrad"        | shifts.xml:2: shift "early" begins at "yrad", which is no depot
            shifts.xml | Id="t1"           | Id="t9"          | shifts.xml:2: shift "early" is for "t9", which is no taxi
            depots.xml | linkId="BC"       | linkId="nowhere" | depots.xml:5: depot "kiosk" is on
            depots.xml | type="inField"    | type="field"     | depots.xml:5: depot "kiosk" has the type "field"
            """)
    void faultOfARosterNamesItsPlace(String file, String old, String replacement, String message) {
        withShifts();

        assertThat(village.edit(file, old, replacement).faults())
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @Test
    void shiftOutsideEveryTaxisHoursGetsAWarning() {
        withShifts();
        village.edit("shifts.xml", "70000", "90000").load();

        assertThat(village.notes).anyMatch(note -> note.contains("will not be worked") && note.contains("\"late\""));
    }

    @Test
    void bookingsComeFromTheAttributesOfTripsAndPersons() {
        village.edit("plans.xml", "end_time=\"08:00:00\"/>", """
                        end_time="08:00:00"><attributes>
                        <attribute name="prebooking:submissionTime:taxi" class="java.lang.Double">-300.0</attribute>
                        <attribute name="prebooking:plannedDepartureTime:taxi" class="java.lang.Double">28700.0</attribute>
                        </attributes></activity>""")
                .edit(
                        "plans.xml",
                        "2</attribute>",
                        "2</attribute><attribute name=\"prebooking:taxi\" class=\"java.lang.Boolean\">true</attribute>");
        Scenario plain = village.load();
        assertThat(Disturbances.bookings(plain.world(), plain.requests())).isEmpty();
        assertThat(village.notes).anyMatch(note -> note.contains("are not booked ahead: 2"));

        asDrt("<param name=\"maxWaitTime\" value=\"240\"/><parameterset type=\"prebooking\"/>");
        Scenario day = village.load();
        Request anna = day.requests().get(0);
        Request zoe = day.requests().get(1);
        int leaves = zoe.submitSeconds();

        assertThat(Disturbances.bookings(day.world(), day.requests()))
                .containsExactly(
                        new Booking("anna", 0, 28_700, 28_940, anna.fromLink(), anna.toLink(), 1),
                        new Booking("zoë", leaves - 7200, leaves, leaves + 240, zoe.fromLink(), zoe.toLink(), 2));
        assertThat(village.edit("plans.xml", "-300.0", "30000").faults())
                .singleElement()
                .asString()
                .contains("plans.xml:14", "the submission first");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "charger,from,to,plugs\nmarket,07:00,25:30,1\ndepot,0,3600,\n",
                "Outages\n\nCharger ID;Start;End;Plugs\nmarket;7:00 AM;25:30:00;1,0\ndepot;00:00;1 am;all\n"
            })
    void outagesAreReadAsPeopleWriteThem(String table) {
        assertThat(Disturbances.outages(
                        village.write("outages.csv", table).load(OUTAGES).world()))
                .containsExactly(
                        new Disturbances.Outage("market", 25_200, 91_800, 1),
                        new Disturbances.Outage("depot", 0, 3600, FleetSettings.MAX_PLUGS));
    }

    @Test
    void faultsOfAnOutageTableNameTheirRows() {
        village.write(
                "outages.csv",
                "charger,from,to\nmarkt,07:00,08:00\nmarket,7,9\nmarket,23:00,01:00\nmarket,soon,08:00\n");

        assertThat(village.faults(OUTAGES))
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("outages.csv:2", "market"),
                        fault -> assertThat(fault).contains("outages.csv:3", "hours or seconds"),
                        fault -> assertThat(fault).contains("outages.csv:4", "26:00"),
                        fault -> assertThat(fault).contains("outages.csv:5", "is no time"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shifts.xml", "depots.xml", "outages.csv"})
    @Tag("slow")
    void damagedFileIsRefusedOrGivesARunThatKeepsTheLaws(String file) throws IOException {
        withShifts();
        village.write("outages.csv", "charger,from,to,plugs\nmarket,07:00,09:30,1\ndepot,13:15,14:00,\n");
        assertThat(Mutants.refusals(
                        village.folder.resolve(file),
                        Mutants.COUNT,
                        () -> Story.of(TestEngine.FAST, village.load(OUTAGES), List.of(), "nearest")))
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message).containsAnyOf("shifts.xml", "depots.xml", "outages.csv"));
    }
}
