package org.voltcab.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A world and the requests that will be made in it. The requests are put in order of time and numbered anew. */
public record Scenario(World world, List<Request> requests) {
    public Scenario {
        requests = inOrder(requests);
    }

    /** Sorts requests by time, keeping the order of those in one second, and numbers them from 0. */
    public static List<Request> inOrder(List<Request> requests) {
        List<Request> sorted = new ArrayList<>(requests);
        sorted.sort(Comparator.comparingInt(Request::submitSeconds));
        for (int i = 0; i < sorted.size(); i++) {
            sorted.set(i, sorted.get(i).withIndex(i));
        }
        return Collections.unmodifiableList(sorted);
    }
}
