package org.voltcab.simulation.fast;

import java.util.ArrayList;
import java.util.List;
import org.voltcab.collections.Prefetch;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Request;
import org.voltcab.simulation.BackgroundTask;
import org.voltcab.simulation.DirectRoute;

/**
 * The requests' routes in their order, worked out one batch ahead on a second thread. No strategy sees any of it.
 */
final class DirectRoutePrefetch {
    private static final int BATCH = 4096;
    private static final int FETCHED_TOGETHER = 32;

    private final List<Request> requests;
    private final int startSeconds;
    private final Travel travel;
    private final Prefetch prefetch = new Prefetch();
    private List<DirectRoute> batch = List.of();
    private BackgroundTask<List<DirectRoute>> coming;
    private int taken;

    /** Nobody else may use {@code travel}. */
    DirectRoutePrefetch(List<Request> requests, int startSeconds, Travel travel) {
        this.requests = requests;
        this.startSeconds = startSeconds;
        this.travel = travel;
        coming = BackgroundTask.start("routes", () -> batchFrom(0));
    }

    DirectRoute next() {
        if (taken % BATCH == 0) {
            batch = coming.result();
            int following = taken + BATCH;
            if (following < requests.size()) {
                coming = BackgroundTask.start("routes", () -> batchFrom(following));
            }
        }
        int at = taken++ % BATCH;
        for (int i = at; at % FETCHED_TOGETHER == 0 && i < Math.min(batch.size(), at + FETCHED_TOGETHER); i++) {
            prefetch.of(batch.get(i).seconds());
        }
        return batch.get(at);
    }

    private List<DirectRoute> batchFrom(int first) {
        List<DirectRoute> routes = new ArrayList<>(BATCH);
        for (Request request : requests.subList(first, Math.min(first + BATCH, requests.size()))) {
            routes.add(DirectRoute.of(request, Math.max(request.submitSeconds(), startSeconds), travel));
        }
        return routes;
    }
}
