package org.voltcab.bound;

import java.util.List;
import java.util.stream.IntStream;
import org.voltcab.scenario.Prices;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.World;
import org.voltcab.util.Clock;

/**
 * All the ways in which a taxi can come to a pickup in time. It comes from a source: source i is the drop-off of ride
 * i, and the taxis' starts follow. There are too many ways to list, so they are searched from either side.
 *
 * @param ofRide finds a ride's sources
 * @param ofSource finds a source's rides
 */
record Approaches(Ends sources, PartnerSearch ofRide, PartnerSearch ofSource) {

    static Approaches of(World world, List<BestRide> rides, Fastest fastest, double kwhWorth) {
        Prices prices = world.prices();
        Fastest.Metric meters = fastest.least(world.network()::meters);
        Fastest.Metric driving = fastest.least(link -> fastest.types().stream()
                .mapToDouble(type -> type.costPerKm() * world.network().meters(link) / 1000
                        + kwhWorth * fastest.leastKwh(type, link))
                .min()
                .orElse(0));
        // Being towed is a way to move too: it takes an hour, and may be the cheaper one.
        PartnerSearch.Cost cost = (from, to) -> {
            double drive = driving.between(from, to);
            return drive > prices.towBase() ? Math.min(drive, prices.towCost(meters.between(from, to))) : drive;
        };
        List<Taxi> taxis = world.taxis();
        int start = world.timing().startSeconds();
        Ends sources = new Ends(
                IntStream.concat(
                                rides.stream().mapToInt(ride -> ride.request().toLink()),
                                taxis.stream().mapToInt(Taxi::startLink))
                        .toArray(),
                IntStream.concat(
                                rides.stream().mapToInt(BestRide::earliestDropoff),
                                taxis.stream().mapToInt(taxi -> Math.max(start, taxi.serviceBeginSeconds())))
                        .toArray());
        Ends pickups = new Ends(
                rides.stream().mapToInt(ride -> ride.request().fromLink()).toArray(),
                rides.stream().mapToInt(BestRide::latestPickup).toArray());
        return new Approaches(
                sources,
                new PartnerSearch(
                        sources, pickups, cost, (from, to) -> Math.min(Clock.HOUR, fastest.seconds(from, to))),
                new PartnerSearch(
                        pickups.reversed(),
                        sources.reversed(),
                        (to, from) -> cost.between(from, to),
                        (to, from) -> Math.min(Clock.HOUR, fastest.seconds(from, to))));
    }
}
