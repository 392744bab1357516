package org.voltcab.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.LinkTimes;
import org.voltcab.scenario.Network;
import org.voltcab.scenario.VehicleType;

/**
 * The energy of drives for one vehicle type. Recent answers are kept, since a dispatcher asks about the same ride for
 * one taxi after another.
 */
public final class DriveEnergy {
    private static final int SLOT_BITS = 13;

    /** Where link times or the weather change, drives are reckoned as if they began at a multiple of this. */
    private static final int DEPARTURE_STEP_SECONDS = 300;

    private final Travel travel;
    private final VehicleType type;
    private final long[] keys = new long[2 << SLOT_BITS];
    private final double[] answers = new double[1 << SLOT_BITS];

    private final boolean steady;
    private double[] @Nullable [] linkKwhByRiders = new double[0][];

    DriveEnergy(Travel travel, VehicleType type) {
        this.travel = travel;
        this.type = type;
        steady = travel.linkTimes().isConstant() && type.weather().isConstant();
        Arrays.fill(keys, -1);
    }

    /** Whether neither the link times nor the weather ever change. */
    boolean isSteady() {
        return steady;
    }

    /** The energy of each link, if all is steady. Do not change the array. */
    public double[] linkKwh(int riders) {
        double[] known = riders < linkKwhByRiders.length ? linkKwhByRiders[riders] : null;
        return known == null ? tabulate(riders) : known;
    }

    private double[] tabulate(int riders) {
        Network network = travel.network();
        double[] kwh = new double[network.linkCount()];
        for (int link = 0; link < kwh.length; link++) {
            kwh[link] = type.linkKwh(network, link, 0, travel.linkTimes().seconds(link, 0), riders);
        }
        linkKwhByRiders = Arrays.copyOf(linkKwhByRiders, Math.max(linkKwhByRiders.length, riders + 1));
        // Many models do not weigh the riders.
        boolean asEmpty = riders > 0 && Arrays.equals(kwh, linkKwh(0));
        linkKwhByRiders[riders] = asEmpty ? linkKwh(0) : kwh;
        return asEmpty ? linkKwh(0) : kwh;
    }

    /**
     * The charge that the drive needs; infinite if there is no route. Over hills that is more than it uses up: a descent
     * does not help with the climb before it, and a full battery takes nothing back.
     */
    double kwh(int riders, int fromLink, int toLink, int departSeconds) {
        int depart = steady ? 0 : departSeconds - departSeconds % DEPARTURE_STEP_SECONDS;
        long where = (long) fromLink << 32 | toLink;
        long how = (long) depart << 32 | riders;
        int slot = (int) (((where + 31 * how) * 0x9E3779B97F4A7C15L) >>> (64 - SLOT_BITS));
        if (keys[2 * slot] != where || keys[2 * slot + 1] != how) {
            keys[2 * slot] = where;
            keys[2 * slot + 1] = how;
            answers[slot] = walk(riders, fromLink, toLink, depart);
        }
        return answers[slot];
    }

    private double walk(int riders, int fromLink, int toLink, int departSeconds) {
        if (travel.seconds(fromLink, toLink, departSeconds) == Travel.UNREACHABLE) {
            return Double.POSITIVE_INFINITY;
        }
        Network network = travel.network();
        LinkTimes linkTimes = travel.linkTimes();
        double kwh = 0;
        double most = 0;
        int clock = departSeconds;
        for (int link : travel.path(fromLink, toLink, departSeconds)) {
            int seconds = linkTimes.seconds(link, clock);
            kwh = Math.max(0, kwh + type.linkKwh(network, link, clock, seconds, riders));
            most = Math.max(most, kwh);
            clock += seconds;
        }
        return most;
    }
}
