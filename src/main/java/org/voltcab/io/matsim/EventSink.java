package org.voltcab.io.matsim;

import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Request;

/** Takes MATSim events in order of time. */
public interface EventSink {
    /** Any event; the attributes are names and values in turn. */
    void event(int seconds, String type, String... attributes);

    /** An event with the taxi and the link by index. What its template has no blank for is ignored. */
    void event(int seconds, EventTemplate kind, int taxi, int link, @Nullable Request rider);

    /** The {@code left link} and {@code entered link} events at a node, by index. Called for every link driven. */
    void crossing(int seconds, int taxi, int leftLink, int enteredLink);
}
