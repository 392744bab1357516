package org.voltcab.simulation.fast;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.Stop;
import org.voltcab.io.matsim.EventSink;
import org.voltcab.io.matsim.EventTemplate;
import org.voltcab.results.Ride;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.World;

/** Says what happens in MATSim's words, if there is a sink, and tells the listener about the riders. */
final class FleetEvents {
    private static final double JOULES_PER_KWH = 3.6e6;

    private final @Nullable EventSink sink;
    private final @Nullable LinkCrossings crossings;
    private final Network network;
    private final String mode;
    private final TripEvents trips;
    /** Each driver's present activity; null while driving and before the first. */
    private final @Nullable DriverActivity[] activityOf;

    private final Function<Taxi, List<Request>> ridersOf;
    private RideListener listener = RideListener.NONE;
    private int now;

    FleetEvents(World world, @Nullable EventSink sink, Function<Taxi, List<Request>> ridersOf) {
        this.ridersOf = ridersOf;
        this.sink = sink;
        crossings = sink == null
                ? null
                : new LinkCrossings(sink, world.linkTimes(), world.taxis().size());
        network = world.network();
        mode = world.mode();
        trips = new TripEvents(mode);
        activityOf = new DriverActivity[world.taxis().size()];
    }

    void setListener(RideListener listener) {
        this.listener = listener;
    }

    boolean isOn() {
        return sink != null;
    }

    void setClock(int seconds) {
        now = seconds;
        if (crossings != null) {
            crossings.advanceTo(seconds);
        }
    }

    private void emit(String type, String... attributes) {
        if (sink != null) {
            sink.event(now, type, attributes);
        }
    }

    private String idOf(Request request) {
        return mode + "_" + (request.index() + 1);
    }

    void submitted(Ride ride) {
        if (sink == null) {
            return;
        }
        Request request = ride.request();
        String person = request.personId();
        String from = network.linkId(request.fromLink());
        for (EventTemplate kind : trips.riderDeparture) {
            sink.event(now, kind, 0, request.fromLink(), request);
        }
        emit(
                "DrtRequest submitted",
                "mode",
                mode,
                "request",
                idOf(request),
                "person",
                person,
                "fromLink",
                from,
                "toLink",
                network.linkId(request.toLink()),
                "load",
                Integer.toString(request.partySize()),
                "unsharedRideTime",
                ride.directSeconds() + ".0",
                "unsharedRideDistance",
                Double.toString(Math.rint(ride.directMeters() * 100) / 100),
                "earliestDepartureTime",
                now + ".0");
    }

    /** Anything that is too rare to need a method of its own. */
    void other(String type, String... attributes) {
        emit(type, attributes);
    }

    void rejected(Request request, String cause, boolean goesOn) {
        listener.rejected(request);
        if (isOn()) {
            String person = request.personId();
            emit("PassengerRequest rejected", "mode", mode, "request", idOf(request), "person", person, "cause", cause);
            if (!goesOn) {
                emit("stuckAndAbort", "person", person, "link", network.linkId(request.fromLink()), "legMode", mode);
            }
        }
    }

    /** The driver turns to this activity or, for null, to driving. */
    void activity(Taxi taxi, int link, @Nullable DriverActivity activity) {
        if (sink == null || Objects.equals(activityOf[taxi.index()], activity)) {
            return;
        }
        DriverActivity present = activityOf[taxi.index()];
        if (present != null) {
            sink.event(now, present.end(), taxi.index(), link, null);
        }
        if (activity != null) {
            sink.event(now, activity.start(), taxi.index(), link, null);
        }
        activityOf[taxi.index()] = activity;
    }

    void departed(Taxi taxi, int link) {
        activity(taxi, link, null);
        emit(trips.driverDeparture, taxi, link, null);
    }

    private void emit(EventTemplate[] kinds, Taxi taxi, int link, @Nullable Request rider) {
        if (sink != null) {
            for (EventTemplate kind : kinds) {
                sink.event(now, kind, taxi.index(), link, rider);
            }
        }
    }

    /** For a drive that was not {@link #planned}. */
    void crossed(Taxi taxi, int leftLink, int enteredLink) {
        if (sink != null) {
            sink.crossing(now, taxi.index(), leftLink, enteredLink);
        }
    }

    /** The taxi leaves the link at this time, and then drives so many links of the path unless it plans again. */
    void planned(int taxi, int link, int leaveSeconds, int[] path, int drivable) {
        if (crossings != null) {
            crossings.plan(taxi, link, leaveSeconds, path, drivable);
        }
    }

    /** Says now whether this taxi passes a node in this second, ahead of what else it does. */
    void cross(int taxi) {
        if (crossings != null) {
            crossings.pass(taxi);
        }
    }

    /** The same for all taxis with a lower index. */
    void crossBelow(int taxi) {
        if (crossings != null) {
            crossings.passBelow(taxi);
        }
    }

    void arrived(Taxi taxi, int link) {
        emit(trips.driverArrival, taxi, link, null);
    }

    void stopBegan(Taxi taxi, Stop stop) {
        if (stop.isPickup()) {
            listener.pickedUp(stop.request(), taxi);
        }
        if (isOn()) {
            activity(taxi, stop.link(), stop.isPickup() ? DriverActivity.PICKUP : DriverActivity.DROPOFF);
            if (stop.isPickup()) {
                emit(trips.pickup, taxi, stop.link(), stop.request());
            }
        }
    }

    void stopEnded(Taxi taxi, Stop stop) {
        if (!stop.isPickup()) {
            listener.droppedOff(stop.request(), taxi);
        }
        if (isOn() && !stop.isPickup()) {
            emit(trips.dropoff, taxi, stop.link(), stop.request());
        }
    }

    void atCharger(String type, Taxi taxi, Charger charger) {
        if (isOn()) {
            emit(type, "charger", charger.id(), "vehicle", taxi.id());
        }
    }

    void charging(String type, Taxi taxi, Charger charger, double kwh) {
        if (isOn()) {
            emit(type, "charger", charger.id(), "vehicle", taxi.id(), "charge", joules(kwh));
        }
    }

    void stranded(Taxi taxi, int link, double missingKwh) {
        ridersOf.apply(taxi).forEach(listener::stranded);
        activity(taxi, link, DriverActivity.STRANDED);
        emit("missing_energy", "vehicle", taxi.id(), "link", network.linkId(link), "energy", joules(missingKwh));
    }

    void towed(Taxi taxi, int fromLink, int toLink) {
        activity(taxi, fromLink, null);
        emit("vehicle towed", "vehicle", taxi.id(), "link", network.linkId(toLink));
    }

    private static String joules(double kwh) {
        return Math.round(kwh * JOULES_PER_KWH) + ".0";
    }
}
