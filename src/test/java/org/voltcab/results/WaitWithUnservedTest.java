package org.voltcab.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.Timing;
import org.voltcab.scenario.World;
import org.voltcab.testing.Town;

class WaitWithUnservedTest {

    private static final List<String> KEYS = List.of("wait_all_mean_s", "wait_all_p95_s", "wait_all_p99_s");
    private static final World TOWN =
            Town.line("A", "B").taxi("cab", "A", 1).scenario().world();

    private enum Fate {
        SERVED,
        REJECTED,
        CANCELLED,
        STILL_WAITING,
        STILL_ABOARD
    }

    /** Each rider meets the fate after the wait; a rejection comes at once. */
    private static Summary summary(int endSeconds, int[] submits, int[] waits, Fate... fates) {
        Timing timing = new Timing(0, endSeconds, 0, 0);
        Ledger ledger = new Ledger(new World(
                TOWN.mode(), TOWN.network(), TOWN.linkTimes(), TOWN.taxis(), List.of(), timing, TOWN.settings()));
        for (int i = 0; i < fates.length; i++) {
            Ride ride = ledger.addRide(new Request(i, "p" + i, submits[i], 0, 1, 1), 0, 0);
            int then = submits[i] + waits[i];
            switch (fates[i]) {
                case SERVED -> {
                    ride.pickUp(TOWN.taxis().get(0), then);
                    ledger.dropOff(i, then);
                }
                case REJECTED -> ride.reject(submits[i]);
                case CANCELLED -> ride.cancel(then);
                case STILL_ABOARD -> ride.pickUp(TOWN.taxis().get(0), then);
                case STILL_WAITING -> {}
            }
        }
        return Summary.of(ledger, "none", "fast", 1);
    }

    @Test
    void aRiderWhoIsNotServedWaitsUntilTheEndOrForADay() {
        int[] submits = {9 * Clock.HOUR, 9 * Clock.HOUR, 9 * Clock.HOUR};
        int[] waits = {100, 200, 150};
        for (Fate fate : List.of(Fate.REJECTED, Fate.CANCELLED, Fate.STILL_WAITING, Fate.STILL_ABOARD)) {
            Summary untilTen = summary(10 * Clock.HOUR, submits, waits, Fate.SERVED, Fate.SERVED, fate);
            Summary endless = summary(Clock.NEVER, submits, waits, Fate.SERVED, Fate.SERVED, fate);

            assertThat(untilTen.number("wait_mean_s")).isEqualTo(150);
            assertThat(untilTen.number("wait_all_mean_s")).isEqualTo(1300);
            assertThat(untilTen.number("wait_all_p99_s")).isEqualTo(3600);
            assertThat(untilTen.number("cancelled")).isEqualTo(fate == Fate.CANCELLED ? 1 : 0);
            assertThat(untilTen.number("served_share")).isEqualTo(0.6666667);
            assertThat(endless.number("wait_all_mean_s")).isEqualTo((100 + 200 + 86_400) / 3.0);
        }
    }

    @Test
    void losingRidersOneByOneNeverImprovesItThoughItImprovesTheWaitOfTheOthers() {
        Random random = new Random(1);
        int flattered = 0;
        for (int trial = 0; trial < 30; trial++) {
            int span = 1 + random.nextInt(trial % 2 == 0 ? Clock.HOUR : 3 * Clock.DAY);
            int end = trial % 3 == 0 ? Clock.NEVER : span;
            int[] submits = random.ints(30, 0, span).sorted().toArray();
            int[] waits = new int[submits.length];
            Fate[] fates = new Fate[submits.length];
            for (int i = 0; i < waits.length; i++) {
                waits[i] = random.nextInt(span - submits[i] + 1);
                fates[i] = Fate.SERVED;
            }
            Summary before = summary(end, submits, waits, fates);
            for (int rider : random.ints(0, fates.length).distinct().limit(20).toArray()) {
                fates[rider] = Fate.values()[1 + random.nextInt(4)];
                Summary after = summary(end, submits, waits, fates);
                for (String key : KEYS) {
                    assertThat(after.number(key)).as(key).isGreaterThanOrEqualTo(before.number(key));
                }
                flattered += after.number("wait_mean_s") < before.number("wait_mean_s") ? 1 : 0;
                before = after;
            }
        }
        assertThat(flattered).isPositive();
    }

    @Test
    void withEverybodyServedBothWaitsAreTheSame() {
        int[] waits = new int[200];
        Fate[] fates = new Fate[waits.length];
        for (int i = 0; i < waits.length; i++) {
            waits[i] = 10 * (i + 1);
            fates[i] = Fate.SERVED;
        }
        Summary summary = summary(Clock.HOUR, new int[waits.length], waits, fates);

        assertThat(KEYS).map(summary::number).containsExactly(1005.0, 1900.0, 1980.0);
        assertThat(List.of("wait_mean_s", "wait_p95_s", "wait_p99_s"))
                .map(summary::number)
                .containsExactly(1005.0, 1900.0, 1980.0);
    }
}
