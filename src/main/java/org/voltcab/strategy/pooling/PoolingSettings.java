package org.voltcab.strategy.pooling;

import java.util.List;
import org.voltcab.scenario.Setting;

/** The settings of pooled dispatch and repositioning. */
public final class PoolingSettings {
    static final Setting<Integer> PERIOD =
            Setting.seconds("poolingPeriodSeconds", "60", 1, "The time between two rounds of pooled dispatch.");
    static final Setting<Integer> CANDIDATES = Setting.whole(
            "poolingCandidates", 8, 1, 100_000, "The taxis that a round of pooled dispatch weighs for each request.");
    static final Setting<Integer> TRIPS_PER_TAXI = Setting.whole(
            "poolingTripsPerTaxi", 40, 0, 1_000_000, "The groups of new requests that a round tries for one taxi.");
    static final Setting<Integer> PENALTY = Setting.seconds(
            "poolingPenaltySeconds", "3600", 0, "What it costs a round to leave a request without a taxi.");
    static final Setting<Integer> HORIZON = Setting.seconds(
            "repositioningHorizonSeconds", "1800", 0, "Repositioning covers this much demand, from this far away.");

    /** All of the above. */
    public static final List<Setting<?>> ALL = List.of(PERIOD, CANDIDATES, TRIPS_PER_TAXI, PENALTY, HORIZON);

    private PoolingSettings() {}
}
