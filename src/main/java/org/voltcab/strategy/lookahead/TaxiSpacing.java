package org.voltcab.strategy.lookahead;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.control.Orders;
import org.voltcab.control.TaxiState;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;

/** Chooses where exactly a vacant taxi waits: where it adds most to the {@link PickupCoverage} for its drive. */
final class TaxiSpacing {
    /** A taxi is expected to cover its place for this long. */
    private static final double STAY_SECONDS = 600;

    /** A taxi with a rider covers its drop-off if it is there within this time. */
    private static final int COMING_SECONDS = 240;

    /** The share of the time to its goal that counts against a taxi with a rider, and against one without. */
    private static final double CARRYING_DELAY_SHARE = 0.5;

    private static final double VACANT_DELAY_SHARE = 0.1;

    private static final int CELLS_TRIED = 12;
    private static final int RECONSIDER_SECONDS = 120;

    /** A taxi does not move for less than this share of a ride's worth. */
    private static final double LEAST_GAIN = 0.005;

    /** How far the flow plan's difference in worth between two zones is believed. */
    private static final double ZONE_TRUST = 0.15;

    /** Aiming at waits, a second on the way weighs as much as this much waiting, as the place is not covered yet. */
    private static final double MOVE_WEIGHT = 0.15;

    /** The share of the drive that counts in the choice of a place in another zone. The flow plan has paid for it. */
    private static final double PLANNED_DRIVE_SHARE = 0.3;

    private final RollingPlans plans;
    private final int[] nextLookSeconds;
    private @Nullable PickupCoverage counted;

    TaxiSpacing(View view, RollingPlans plans) {
        this.plans = plans;
        nextLookSeconds = new int[view.taxis().size()];
    }

    /** Begins a round by counting each taxi where it will be free. */
    void begin(View view, PickupCoverage coverage) {
        counted = coverage;
        coverage.begin(plans.forecast().perSecond(view.now() + (int) STAY_SECONDS / 2));
        for (TaxiView taxi : view.taxis()) {
            int delay = taxi.takesOrders() ? delaySeconds(view, taxi) : -1;
            if (delay >= 0) {
                coverage.count(taxi.index(), coverage.cellOf(taxi.goalLink()), delay);
            }
            if (taxi.state() != TaxiState.IDLE) {
                nextLookSeconds[taxi.index()] = 0;
            }
        }
        coverage.rank();
    }

    /** How much later than an idle taxi at its goal this one would come; negative if it does not count. */
    private int delaySeconds(View view, TaxiView taxi) {
        if (taxi.state() == TaxiState.FETCHING) {
            return -1;
        }
        int seconds = Math.max(0, taxi.goalSeconds() - view.now());
        if (taxi.state().isVacant() || plans.standsBy(taxi)) {
            return (int) (VACANT_DELAY_SHARE * seconds);
        } else if (taxi.state() == TaxiState.CHARGING && PlannedCharging.mayLeave(taxi)) {
            return DispatchValues.UNPLUG_SECONDS;
        }
        boolean coming = taxi.state() == TaxiState.CARRYING && seconds < COMING_SECONDS;
        return coming ? (int) (CARRYING_DELAY_SHARE * seconds) : -1;
    }

    /** The best place in the zone for a taxi from around this one's. */
    int bestLink(View view, int zone, TaxiView taxi) {
        PickupCoverage coverage = coverage();
        int best = plans.zones().centreLink(zone);
        double most = Double.NEGATIVE_INFINITY;
        for (int cell : coverage.cellsOf(zone)) {
            double gain = STAY_SECONDS * coverage.saving(taxi.index(), cell);
            if (gain > most) {
                gain -= PLANNED_DRIVE_SHARE * moveCost(view, taxi, coverage.centreLink(cell));
            }
            if (gain > most) {
                most = gain;
                best = coverage.centreLink(cell);
            }
        }
        return best;
    }

    /** Moves an idle taxi to a cell nearby, if it saves enough there. */
    void spread(View view, Orders orders, TaxiView taxi) {
        if (view.now() < nextLookSeconds[taxi.index()]) {
            return;
        }
        nextLookSeconds[taxi.index()] = view.now() + RECONSIDER_SECONDS;
        PickupCoverage coverage = coverage();
        int own = coverage.cellOf(taxi.link());
        int[] around = coverage.around(own);
        double most = worth(view, taxi, own, taxi.link())
                + LEAST_GAIN * plans.objective().scale();
        int best = own;
        for (int i = 0; i < Math.min(CELLS_TRIED, around.length); i++) {
            int link = coverage.centreLink(around[i]);
            double worth = worth(view, taxi, around[i], link);
            if (worth > most) {
                worth -= moveCost(view, taxi, link);
            }
            if (worth > most && view.range().canMove(taxi, link)) {
                most = worth;
                best = around[i];
            }
        }
        if (best != own) {
            move(orders, taxi, coverage.centreLink(best));
        }
    }

    void move(Orders orders, TaxiView taxi, int link) {
        coverage().remove(taxi.index(), coverage().cellOf(taxi.goalLink()));
        coverage().add(taxi.index(), coverage().cellOf(link));
        orders.move(taxi, link);
    }

    private double worth(View view, TaxiView taxi, int cell, int link) {
        return STAY_SECONDS * coverage().saving(taxi.index(), cell)
                + ZONE_TRUST * plans.flowPlan().worth(link, view.now() + (int) STAY_SECONDS / 2);
    }

    private double moveCost(View view, TaxiView taxi, int link) {
        int seconds = view.travel().seconds(taxi.link(), link, view.now());
        return plans.driveCost(seconds) + (plans.objective().isProfit() ? 0 : MOVE_WEIGHT * seconds);
    }

    private PickupCoverage coverage() {
        return Objects.requireNonNull(counted);
    }
}
