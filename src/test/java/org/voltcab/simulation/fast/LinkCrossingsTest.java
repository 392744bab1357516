package org.voltcab.simulation.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.voltcab.io.matsim.EventSink;
import org.voltcab.io.matsim.EventTemplate;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Request;
import org.voltcab.testing.Town;

class LinkCrossingsTest implements EventSink {
    private final List<String> told = new ArrayList<>();

    // Link 0 takes 10 s, link 1 a whole turn of the wheel, and link 2 more than two turns.
    private final LinkCrossings crossings = new LinkCrossings(
            this,
            LinkTimes.changing(
                    Town.line("A", "B", "C")
                            .taxi("cab", "A", 1)
                            .scenario()
                            .world()
                            .network(),
                    List.of(
                            new LinkTimes.Change(0, 0, 10),
                            new LinkTimes.Change(1, 0, 128),
                            new LinkTimes.Change(2, 0, 300))),
            200);

    @Override
    public void event(int seconds, String type, String... attributes) {
        told.add(type);
    }

    @Override
    public void event(int seconds, EventTemplate kind, int taxi, int link, Request rider) {
        told.add(kind.type());
    }

    @Override
    public void crossing(int seconds, int taxi, int leftLink, int enteredLink) {
        told.add(seconds + " s: taxi " + taxi + " " + leftLink + ">" + enteredLink);
    }

    @Test
    void skippedSecondsAreToldInOrderOfTimeAndTaxi() {
        crossings.plan(150, 3, 5, new int[] {0, 1, 2, 0, 1}, 4);
        crossings.plan(7, 3, 15, new int[] {2, 0}, 2);

        crossings.advanceTo(5000);

        assertThat(told)
                .containsExactly(
                        "5 s: taxi 150 3>0",
                        "15 s: taxi 7 3>2",
                        "15 s: taxi 150 0>1",
                        "143 s: taxi 150 1>2",
                        "315 s: taxi 7 2>0",
                        "443 s: taxi 150 2>0");
    }

    @Test
    void otherEventsFitBetweenTheTaxisOfOneSecond() {
        for (int taxi : new int[] {1, 2, 3}) {
            crossings.plan(taxi, 3, 20, new int[] {0}, 1);
        }

        crossings.advanceTo(20);
        crossings.pass(3);
        crossings.passBelow(2);
        told.add("other");
        crossings.passBelow(200);

        assertThat(told).containsExactly("20 s: taxi 3 3>0", "20 s: taxi 1 3>0", "other", "20 s: taxi 2 3>0");
    }

    @Test
    void newPlanReplacesTheRestOfTheOld() {
        crossings.plan(0, 3, 0, new int[] {0, 1, 2}, 3);
        crossings.advanceTo(4);

        crossings.plan(0, 0, 10, new int[] {2}, 1);
        crossings.advanceTo(1000);

        assertThat(told).containsExactly("0 s: taxi 0 3>0", "10 s: taxi 0 0>2");
    }
}
