package org.voltcab.io.matsim;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of event that differs from one time to the next only in its taxi, its link and its rider. */
public record EventTemplate(String type, List<EventAttribute> attributes) {
    /** What is filled in. */
    public enum Blank {
        /** The id of the taxi, which is also that of its driver. */
        TAXI,
        LINK,
        /** The id of the rider's person. */
        PERSON,
        /** The number of the rider's request, counted from 1. */
        REQUEST
    }

    /** The value is the text, followed by the blank if there is one. */
    public record EventAttribute(
            String name, String text, @Nullable Blank blank) {}

    public static EventTemplate of(String type) {
        return new EventTemplate(type, List.of());
    }

    public EventTemplate with(String name, String text) {
        return with(name, text, null);
    }

    public EventTemplate with(String name, Blank blank) {
        return with(name, "", blank);
    }

    public EventTemplate with(String name, String text, @Nullable Blank blank) {
        return new EventTemplate(
                type,
                Stream.concat(attributes.stream(), Stream.of(new EventAttribute(name, text, blank)))
                        .toList());
    }
}
