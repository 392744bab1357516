package org.voltcab.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.voltcab.engine.FastEngine;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.Scenario;
import org.voltcab.scenario.Station;
import org.voltcab.scenario.Tariff;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;
import org.voltcab.scenario.World;
import org.voltcab.solver.Reservoir;
import org.voltcab.util.Clock;

/**
 * Lagrange multipliers for the balance of the fleet's stored energy, one for each step of time. With any that are not
 * negative, profit is at most the fares less distance and less each kWh at its multiplier, plus {@link #gain}.
 */
final class EnergyWorth {
    private static final int LEAST_STEP_SECONDS = 900;
    private static final int MOST_STEPS = 1000;
    private static final int TIERS = 20;

    private final Scenario scenario;
    private final World world;
    private final Tariff tariff;
    private final int firstSeconds;
    private final int endSeconds;
    private final int stepSeconds;
    private final double capacityKwh;
    private final double initialKwh;
    private final double mostKw;
    private final double[] worth;

    EnergyWorth(Scenario scenario, List<BestRide> rides) {
        this.scenario = scenario;
        world = scenario.world();
        tariff = world.prices().tariff();
        List<Taxi> taxis = world.taxis();
        int start = world.timing().startSeconds();
        firstSeconds = start - start % LEAST_STEP_SECONDS;
        // No taxi charges after its service.
        int lastService = taxis.stream().mapToInt(Taxi::serviceEndSeconds).max().orElse(0);
        endSeconds = Math.max(start, Math.min(world.timing().endSeconds(), lastService));
        stepSeconds = LEAST_STEP_SECONDS * (1 + (endSeconds - firstSeconds) / LEAST_STEP_SECONDS / MOST_STEPS);
        capacityKwh = taxis.stream()
                .mapToDouble(taxi -> Math.max(taxi.initialKwh(), taxi.type().fullKwh()))
                .sum();
        initialKwh = taxis.stream().mapToDouble(Taxi::initialKwh).sum();
        mostKw = mostKw(world);
        worth = new double[1 + (endSeconds - firstSeconds) / stepSeconds];
        if (capacityKwh > 0) {
            choose(rides);
        }
    }

    private static double mostKw(World world) {
        List<VehicleType> types =
                world.taxis().stream().map(Taxi::type).distinct().toList();
        double all = 0;
        double strongest = 0;
        for (Station station : world.stations()) {
            double atStation = 0;
            for (Charger charger : station.chargers()) {
                double kw = types.stream()
                        .filter(type -> type.fits(charger))
                        .mapToDouble(type -> type.chargingAt(charger).supplyKw())
                        .max()
                        .orElse(0);
                atStation += charger.plugs() * kw;
                strongest = Math.max(strongest, kw);
            }
            all += Math.min(atStation, world.settings().get(CoreSettings.STATION_CAP));
        }
        return Math.min(
                Math.min(all, strongest * world.taxis().size()),
                world.settings().get(CoreSettings.FLEET_CAP));
    }

    /** Takes the duals of a store from which the rides alone draw, the best first. */
    private void choose(List<BestRide> rides) {
        Reservoir store = new Reservoir(worth.length, capacityKwh, Math.abs(tariff.meanPricePerKwh()) + 0.01);
        store.startWith(initialKwh);
        List<List<BestRide>> byStep = new ArrayList<>();
        for (int step = 0; step < worth.length; step++) {
            byStep.add(new ArrayList<>());
            store.supply(step, mostKwh(step), leastPrice(step));
            store.hold(step, capacityKwh, step == worth.length - 1 ? tariff.meanPricePerKwh() : 0);
        }
        rides.stream()
                .filter(ride -> kwh(ride) > 0)
                .forEach(ride -> byStep.get(step(ride.earliestPickup())).add(ride));
        for (int step = 0; step < worth.length; step++) {
            List<BestRide> own = byStep.get(step);
            own.sort(Comparator.comparingDouble(ride -> ride.margin(0, true) / kwh(ride)));
            int size = 1 + own.size() / TIERS;
            for (int from = 0; from < own.size(); from += size) {
                List<BestRide> tier = own.subList(from, Math.min(own.size(), from + size));
                double kwh = tier.stream().mapToDouble(EnergyWorth::kwh).sum();
                store.use(
                        step,
                        kwh,
                        tier.stream().mapToDouble(ride -> ride.margin(0, true)).sum() / kwh);
            }
        }
        store.solve();
        Arrays.setAll(worth, step -> Math.max(0, store.worth(step)));
    }

    private static double kwh(BestRide ride) {
        return ride.margin(0, true) - ride.margin(1, true);
    }

    private int step(int seconds) {
        return Math.min(worth.length - 1, (seconds - firstSeconds) / stepSeconds);
    }

    private int overlap(int step, int from, int to) {
        int begin = firstSeconds + step * stepSeconds;
        return Math.max(
                0,
                Math.min(begin + stepSeconds, to)
                        - Math.max(begin, Math.max(from, world.timing().startSeconds())));
    }

    private double mostKwh(int step) {
        return mostKw * overlap(step, 0, endSeconds) / Clock.HOUR;
    }

    private double leastPrice(int step) {
        int begin = firstSeconds + step * stepSeconds;
        double least = Double.POSITIVE_INFINITY;
        for (int at = begin; at < begin + Math.min(stepSeconds, Clock.DAY); at = tariff.nextChangeSeconds(at)) {
            least = Math.min(least, tariff.pricePerKwh(at));
        }
        return least;
    }

    /** The least multiplier between two times. */
    double least(int fromSeconds, int toSeconds) {
        return Arrays.stream(worth, step(fromSeconds), step(toSeconds) + 1)
                .min()
                .orElseThrow();
    }

    double least() {
        return Arrays.stream(worth).min().orElseThrow();
    }

    /** The most that buying below the multipliers, and holding energy while they rise, can bring. */
    double gain() {
        double meanPrice = tariff.meanPricePerKwh();
        double gain = (worth[0] - meanPrice) * initialKwh;
        for (int step = 0; step < worth.length; step++) {
            double next = step + 1 < worth.length ? worth[step + 1] : meanPrice;
            gain += mostKwh(step) * Math.max(0, worth[step] - leastPrice(step))
                    + capacityKwh * Math.max(0, next - worth[step]);
        }
        return gain;
    }

    /** The auxiliary load of every taxi's whole service, at the multipliers. */
    double auxiliaryCost() {
        int end = FastEngine.plannedEndSeconds(scenario);
        double cost = 0;
        for (Taxi taxi : world.taxis()) {
            for (int step = 0; step < worth.length; step++) {
                int seconds = overlap(step, taxi.serviceBeginSeconds(), Math.min(end, taxi.serviceEndSeconds()));
                cost += worth[step] * taxi.type().auxKwh(seconds);
            }
        }
        return cost;
    }
}
