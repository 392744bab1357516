package org.voltcab.strategy.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class AssignmentTest {
    /** Figure 4.2, where each place is a region: R1 has the full station S1, and R2 the free station S2. */
    private static Town figure42() {
        Town town = Town.grid("R1 R2", "R3 R4")
                .set("regionsPerSide", 2)
                .set("demandThresholdRequests", 1)
                .station("S1", "R1", 1)
                .station("S2", "R2", 1)
                .taxi("plugged", "R1", 0.03)
                .request("in R1", 590, "R1", "R2");
        town.taxi("6", "R1", 0.1, 595, 9000);
        town.taxi("2", "R2", 0.8).taxi("3", "R2", 0.7).taxi("8", "R3", 0.9).taxi("10", "R3", 0.6);
        for (int i = 0; i < 3; i++) {
            town.request("in R4 " + i, 590, "R4", "R3");
        }
        return town;
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "zero-one"})
    void paperExamplePlaysOut(String method) {
        // Taxi 6 declines the request in R1, so that the program finds it idle and low.
        Story story =
                figure42().set("programMethod", method).set("reserveSoc", 0.09).run("assignment-paper");

        assertThat(story.diaryOf("6")).containsExactly("drive R1→R2", "charge at S2", "unplug");
        assertThat(story.diaryOf("2")).startsWith("drive R2→R4");
        assertThat(story.diaryOf("3")).startsWith("drive R2→R4");
        assertThat(List.of(story.diaryOf("8").get(0), story.diaryOf("10").get(0)))
                .containsExactlyInAnyOrder("drive R3→R4", "drive R3→R1");
        assertThat(story.figure("served")).isEqualTo(4);
    }

    @Test
    void periodsProgramIsWrittenOnRequest(@TempDir Path folder) {
        Path file = folder.resolve("period.lp");

        figure42()
                .set("programLpAtSeconds", "00:10:00")
                .set("programLpFile", file)
                .run("assignment-paper");

        assertThat(file).content().contains("Minimize", "_8_to_region_3", "shortage_region_3");
    }

    @Test
    void smallDemandCountsOnceItHasLastedTwoPeriods() {
        Story story = Town.line("A", "B")
                .set("regionsPerSide", 2)
                .taxi("cab", "A", 1)
                .request("ann", 10, "B", "A")
                .run("assignment-paper");

        assertThat(story.ride("ann").pickupSeconds()).isEqualTo(2 * 600 + 101);
    }

    @Test
    void fiveRequestsCountAtOnce() {
        Town town = Town.line("A", "B").set("regionsPerSide", 2).taxi("cab", "A", 1);
        for (int i = 0; i < 5; i++) {
            town.request("p" + i, 10, "B", "B");
        }

        assertThat(town.run("assignment-paper").timesOf("cab", "passenger picked up"))
                .startsWith(600 + 101);
    }

    @ParameterizedTest
    @ValueSource(strings = {"assignment", "assignment-paper"})
    void lowTaxisSpreadOverTheStationsThatTheyReach(String strategy) {
        Story story = Town.line("A", "B", "C")
                .station("near", "B", 1)
                .station("far", "C", 1)
                .taxi("low", "A", 0.10)
                .taxi("last drops", "A", 0.015)
                .run(strategy);

        assertThat(story.diaryOf("low")).containsSubsequence("drive A→C", "charge at far");
        assertThat(story.diaryOf("last drops")).containsSubsequence("drive A→B", "charge at near");
    }

    @Test
    void matchingGivesTheLeastTotalWaitAndNotTheNearestTaxiToEach() {
        // First come, first served, ann would get "middle" and bob would wait for a drive of 3 km.
        Story story = Town.line("A", "B", "C", "D", "E", "F")
                .taxi("west", "A", 1)
                .taxi("middle", "D", 1)
                .request("ann", 5, "C", "C")
                .request("bob", 5, "D", "F")
                .run("assignment");

        assertThat(story.ride("ann").taxi().id()).isEqualTo("west");
        assertThat(story.ride("bob").waitSeconds()).isZero();
    }

    @Test
    void taxiAboutToBeFreeIsPreferredToADistantOne() {
        Story story = Town.line("A", "B", "C", "D", "E")
                .taxi("busy", "D", 1)
                .taxi("distant", "A", 1)
                .request("first", 0, "D", "E")
                .request("second", 50, "E", "D")
                .run("assignment");

        assertThat(story.ride("second").taxi().id()).isEqualTo("busy");
    }

    @Test
    void chargingStopsWhenTheTaxiIsNeeded() {
        Story story = Town.line("A", "B")
                .station("hub", "A", 1)
                .taxi("cab", "A", 0.1)
                .request("ann", 100, "A", "B")
                .run("assignment");

        // It may leave at 40%, which 3 kWh and 300 s bring it to.
        assertThat(story.ride("ann").pickupSeconds()).isBetween(300, 305);
    }

    @Test
    void idleTaxiGoesBackToWhereRequestsArise() {
        Town town = Town.line("A", "B", "C", "D").taxi("cab", "A", 1);
        for (int i = 0; i < 4; i++) {
            town.request("p" + i, 1200 * i, "A", "D");
        }

        assertThat(town.run("assignment").ride("p3").waitSeconds()).isZero();
        assertThat(town.run("nearest").ride("p3").waitSeconds()).isEqualTo(301);
    }
}
