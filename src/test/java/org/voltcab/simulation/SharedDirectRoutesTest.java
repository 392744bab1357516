package org.voltcab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.voltcab.routing.Routes;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.World;
import org.voltcab.testing.Town;

class SharedDirectRoutesTest {
    private final SharedDirectRoutes routes = new SharedDirectRoutes();
    private final Town town = Town.line("A", "B", "C").taxi("t", "A", 1);

    private DirectRoute route(String from, String to, int seconds) {
        World world = town.scenario().world();
        Travel travel = Routes.of(world.network(), world.linkTimes()).newTravel();
        return routes.of(new Request(0, "p", seconds, town.link(from), town.link(to), 1), seconds, travel);
    }

    @Test
    void aRouteIsWorkedOutOnceAndIsNotTakenForItsReverse() {
        DirectRoute there = route("A", "C", 0);

        assertThat(there.links()).containsExactly(town.link("A-B"), town.link("B-C"), town.link("C"));
        assertThat(route("A", "C", 5000)).isSameAs(there);
        assertThat(route("C", "A", 0).links()).endsWith(town.link("A"));
    }

    @Test
    void nothingIsKeptWhereLinkTimesChange() {
        town.slow("B-C", 3600, 700);

        assertThat(route("A", "C", 0).seconds()).isEqualTo(201);
        assertThat(route("A", "C", 3600).seconds()).isEqualTo(801);
    }
}
