package org.voltcab.strategy.nearest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.voltcab.testing.Story;
import org.voltcab.testing.Town;

class NearestTest {
    @Test
    void requestGetsTheNearestTaxiWithEnoughSeats() {
        Story story = Town.line("A", "B", "C", "D")
                .taxi("far", "A", 1)
                .taxi("near", "C", 1)
                .request("ann", 5, "D", "A")
                .request("coach party", 5, "A", "B", 5)
                .run("nearest");

        assertThat(story.ride("ann").taxi().id()).isEqualTo("near");
        assertThat(story.diaryOf("far")).isEmpty();
    }

    @Test
    void freedTaxiTakesTheNearestRequestAndNotTheOldest() {
        Story story = Town.line("A", "B", "C", "D")
                .taxi("cab", "A", 1)
                .request("first", 0, "A", "D")
                .request("old", 10, "A", "B")
                .request("near", 20, "C", "B")
                .run("nearest");

        assertThat(story.diaryOf("cab")).containsSubsequence("drop off first", "pick up near", "pick up old");
    }

    @Test
    void lowTaxiQueuesAtTheNearestChargerAndFillsToEightyPercent() {
        Story story = Town.line("A", "B", "C")
                .station("near", "B", 1)
                .station("far", "C", 1)
                .taxi("busy", "B", 0.05)
                .taxi("low", "A", 0.29)
                .taxi("fine", "A", 0.31)
                .run("nearest");

        assertThat(story.diaryOf("low")).containsExactly("drive A→B", "queue at near", "charge at near", "unplug");
        assertThat(story.account("low").finalKwh()).isEqualTo(8);
        assertThat(story.diaryOf("fine")).isEmpty();
    }

    @Test
    void taxiLeavesARideAfterWhichItCouldNotReachACharger() {
        // The ride takes 0.3 kWh, the way back 0.3 kWh, and the reserve is 0.2 kWh.
        Story story = Town.line("A", "B", "C", "D")
                .set("minSoc", 0.01)
                .station("hub", "A", 1)
                .taxi("short", "A", 0.079)
                .taxi("enough", "A", 0.081)
                .request("ann", 0, "A", "D")
                .run("nearest");

        assertThat(story.ride("ann").taxi().id()).isEqualTo("enough");
    }

    @Test
    void taxiIsNotSentWhereItWouldComeTooLate() {
        Story story = Town.line("A", "B", "C")
                .set("maxWaitSeconds", 200)
                .taxi("cab", "A", 1)
                .request("ann", 0, "C", "A")
                .run("nearest");

        assertThat(story.figure("rejected")).isEqualTo(1);
        assertThat(story.diaryOf("cab")).isEmpty();
    }
}
