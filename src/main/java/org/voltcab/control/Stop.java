package org.voltcab.control;

import java.util.List;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Timing;

/** The pickup or the drop-off of a request. */
public record Stop(Request request, boolean isPickup) {
    public static Stop pickup(Request request) {
        return new Stop(request, true);
    }

    public static Stop dropoff(Request request) {
        return new Stop(request, false);
    }

    /** The two stops of an unshared ride. */
    public static List<Stop> ride(Request request) {
        return List.of(pickup(request), dropoff(request));
    }

    public int link() {
        return isPickup ? request.fromLink() : request.toLink();
    }

    /** How long the taxi stands for it. */
    public int seconds(Timing timing) {
        return isPickup ? timing.pickupSeconds() : timing.dropoffSeconds();
    }

    /** The people that get in, negative if they get out. */
    public int seatChange() {
        return isPickup ? request.partySize() : -request.partySize();
    }
}
