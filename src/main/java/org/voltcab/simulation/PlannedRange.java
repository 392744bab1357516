package org.voltcab.simulation;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.IntList;
import org.voltcab.control.Range;
import org.voltcab.control.Stop;
import org.voltcab.control.TaxiView;
import org.voltcab.routing.Nearby;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;
import org.voltcab.scenario.World;

/** Answers each question first by a bound that needs only travel times, and walks paths only if that is too tight. */
final class PlannedRange implements Range {
    /** A charging policy looks about once a minute, so the reserve also covers this much standing. */
    private static final int REACTION_SECONDS = 120;

    private static final int UNKNOWN = -2;

    private final World world;
    private final Travel travel;
    private final LegTimes legs;
    private final List<Station> stations;
    private final Nearby stationIndex;
    private final boolean constantTimes;
    private final EnergyErrors errors;
    private final ShiftLimit shifts;
    private final double reserveSoc;
    private final int mostSeats;
    private final IntList legSeconds = new IntList();
    private final IdentityHashMap<VehicleType, TypeTables> tables = new IdentityHashMap<>();
    private final @Nullable TypeTables[] tablesOfTaxi;

    private double margin;

    /** Whether a taxi that is free at this link and time is in time for its break and the end of its shift. */
    interface ShiftLimit {
        boolean allows(TaxiView taxi, int link, int seconds);
    }

    /** What is worked out once for a vehicle type. */
    private record TypeTables(
            VehicleType type,
            double mostKwhPerSecond,
            double reserveKwh,
            int[] stationOfLink,
            int[] secondsToStation,
            DriveEnergy drives) {}

    PlannedRange(World world, Travel travel, LegTimes legs, boolean exactTimes, ShiftLimit shifts) {
        this.shifts = shifts;
        this.legs = legs;
        this.world = world;
        this.travel = travel;
        stations = world.stations();
        stationIndex = travel.newNearby(stations.size());
        stations.forEach(station -> stationIndex.put(station.index(), station.link(), 0));
        constantTimes = travel.linkTimes().isConstant();
        margin = exactTimes ? 1 : 1 + world.settings().get(CoreSettings.ENERGY_MARGIN);
        errors = new EnergyErrors(margin - 1);
        reserveSoc = world.settings().get(CoreSettings.RESERVE_SOC);
        mostSeats = world.taxis().stream().mapToInt(Taxi::seats).max().orElse(0);
        tablesOfTaxi = new TypeTables[world.taxis().size()];
    }

    private TypeTables tablesOf(TaxiView taxi) {
        TypeTables known = tablesOfTaxi[taxi.index()];
        if (known == null) {
            known = tablesOf(taxi.spec().type());
            tablesOfTaxi[taxi.index()] = known;
        }
        return known;
    }

    private TypeTables tablesOf(VehicleType type) {
        TypeTables known = tables.get(type);
        if (known == null) {
            known = tables.values().stream()
                    .filter(other -> other.type.id().equals(type.id()) && other.type.equals(type))
                    .findAny()
                    .orElseGet(() -> tabulate(type));
            tables.put(type, known);
        }
        return known;
    }

    private TypeTables tabulate(VehicleType type) {
        Network network = travel.network();
        int coldest = type.weather().coldestSeconds();
        double most = type.auxKwh(1);
        for (int link = 0; link < network.linkCount(); link++) {
            for (int seconds : travel.linkTimes().allSeconds(link)) {
                double kwh = type.driveKwh(network, link, coldest, seconds, mostSeats);
                most = Math.max(most, (kwh + type.auxKwh(seconds)) / seconds);
            }
        }
        int[] stationOfLink = new int[network.linkCount()];
        Arrays.fill(stationOfLink, UNKNOWN);
        double reserveKwh = reserveSoc * type.batteryKwh() + type.auxKwh(REACTION_SECONDS);
        return new TypeTables(
                type, most, reserveKwh, stationOfLink, stationOfLink.clone(), new DriveEnergy(travel, type));
    }

    /** No drive of so many seconds takes more from this taxi. */
    double mostKwh(TaxiView taxi, int seconds) {
        return tablesOf(taxi).mostKwhPerSecond * margin * seconds;
    }

    DriveEnergy drivesOf(VehicleType type) {
        return tablesOf(type).drives;
    }

    /** Sets the margin anew, after a drive that differed at random from its plan. */
    void learn(double plannedKwh, double usedKwh) {
        errors.add(plannedKwh, usedKwh);
        margin = errors.margin();
    }

    @Override
    public double driveKwh(VehicleType type, int riders, int fromLink, int toLink, int departSeconds) {
        return margin * tablesOf(type).drives.kwh(riders, fromLink, toLink, departSeconds);
    }

    @Override
    public @Nullable Station nearestStation(VehicleType type, int link) {
        return nearestStation(tablesOf(type), link);
    }

    private @Nullable Station nearestStation(TypeTables of, int link) {
        if (of.stationOfLink[link] == UNKNOWN) {
            int found = stationIndex.nearestFrom(
                    link,
                    world.timing().startSeconds(),
                    1,
                    Travel.UNREACHABLE - 1,
                    station -> stations.get(station).fits(of.type));
            of.stationOfLink[link] = found == 0 ? -1 : stationIndex.item(0);
        }
        return of.stationOfLink[link] < 0 ? null : stations.get(of.stationOfLink[link]);
    }

    @Override
    public double safeKwh(VehicleType type, int link, int seconds) {
        TypeTables of = tablesOf(type);
        Station station = nearestStation(of, link);
        return station == null ? 0 : of.reserveKwh + driveKwh(type, 0, link, station.link(), seconds);
    }

    /** Whether the charge is plainly safe after so many seconds of driving that end at the link. */
    private boolean isAmple(TaxiView taxi, double driveSeconds, int link) {
        TypeTables of = tablesOf(taxi);
        if (of.secondsToStation[link] == UNKNOWN || !constantTimes) {
            Station station = nearestStation(of, link);
            of.secondsToStation[link] = station == null ? 0 : travel.seconds(link, station.link(), taxi.readySeconds());
        }
        return taxi.chargeKwh()
                >= of.reserveKwh + of.mostKwhPerSecond * margin * (driveSeconds + of.secondsToStation[link]);
    }

    @Override
    public double kwhAfter(TaxiView taxi, List<Stop> stops) {
        VehicleType type = taxi.spec().type();
        double kwh = taxi.chargeKwh();
        int link = taxi.link();
        int clock = taxi.readySeconds();
        int riders = 0;
        for (Request rider : taxi.riders()) {
            riders += rider.partySize();
        }
        for (Stop stop : stops) {
            int standing = stop.seconds(world.timing());
            kwh -= driveKwh(type, riders, link, stop.link(), clock) + type.auxKwh(clock, standing);
            clock += travel.seconds(link, stop.link(), clock) + standing;
            riders += stop.seatChange();
            link = stop.link();
        }
        return kwh;
    }

    @Override
    public boolean canServe(TaxiView taxi, List<Stop> stops) {
        int link = taxi.link();
        int ready = taxi.readySeconds();
        int seconds = 0;
        legSeconds.clear();
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            legSeconds.add(legs.seconds(link, stop, ready + seconds) + stop.seconds(world.timing()));
            seconds += legSeconds.get(i);
            link = stop.link();
            if (seconds >= Travel.UNREACHABLE) {
                return false;
            }
        }
        if (!shifts.allows(taxi, link, ready + seconds)) {
            return false;
        } else if (isAmple(taxi, seconds, link)) {
            return true;
        }
        // From the last leg back: those are the same for every taxi, and mostly settle the matter.
        TypeTables of = tablesOf(taxi);
        double spareKwh = taxi.chargeKwh() - safeKwh(of.type, link, ready + seconds);
        int riders = 0;
        for (int i = stops.size() - 1;
                i >= 0 && spareKwh >= 0 && spareKwh < of.mostKwhPerSecond * margin * seconds;
                i--) {
            Stop stop = stops.get(i);
            riders = Math.max(0, riders - stop.seatChange());
            seconds -= legSeconds.get(i);
            int from = i == 0 ? taxi.link() : stops.get(i - 1).link();
            spareKwh -= margin * of.drives.kwh(riders, from, stop.link(), ready + seconds)
                    + of.type.auxKwh(stop.seconds(world.timing()));
        }
        return spareKwh >= 0;
    }

    @Override
    public boolean canMove(TaxiView taxi, int link) {
        int ready = taxi.readySeconds();
        int seconds = travel.seconds(taxi.link(), link, ready);
        if (seconds == Travel.UNREACHABLE) {
            return false;
        }
        VehicleType type = tablesOf(taxi).type;
        return isAmple(taxi, seconds, link)
                || taxi.chargeKwh() - driveKwh(type, 0, taxi.link(), link, ready)
                        >= safeKwh(type, link, ready + seconds);
    }

    @Override
    public boolean canReach(TaxiView taxi, Station station) {
        TypeTables of = tablesOf(taxi);
        Station nearest = nearestStation(of, taxi.link());
        boolean isNearest = nearest != null && nearest.index() == station.index();
        double spareKwh = taxi.chargeKwh() - (isNearest ? 0 : of.reserveKwh / 2);
        int ready = taxi.readySeconds();
        if (spareKwh >= of.mostKwhPerSecond * margin * travel.seconds(taxi.link(), station.link(), ready)) {
            return true;
        }
        double neededKwh = driveKwh(of.type, 0, taxi.link(), station.link(), ready);
        return spareKwh >= (isNearest ? neededKwh / margin : neededKwh);
    }

    @Override
    public boolean mustCharge(TaxiView taxi, int standSeconds) {
        if (isAmple(taxi, standSeconds, taxi.link())) {
            return false;
        }
        VehicleType type = taxi.spec().type();
        return nearestStation(tablesOf(taxi), taxi.link()) != null
                && taxi.chargeKwh() - type.auxKwh(taxi.readySeconds(), standSeconds)
                        < safeKwh(type, taxi.link(), taxi.readySeconds());
    }
}
