package org.voltcab.simulation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Request;

/**
 * The direct routes on one set of roads, kept for runs that draw their requests from the same days. Routes are kept only
 * at constant link times, and only until they fill their share of the heap. Thread-safe.
 */
public final class SharedDirectRoutes {
    private static final int HEAP_PARTS = 16;
    private static final int ENTRY_BYTES = 112;

    private final Map<Long, DirectRoute> known = new ConcurrentHashMap<>();
    private final AtomicLong bytesLeft = new AtomicLong(Runtime.getRuntime().maxMemory() / HEAP_PARTS);

    /** As {@link DirectRoute#of}. Nobody may change the route's links. */
    public DirectRoute of(Request request, int departSeconds, Travel travel) {
        if (!travel.linkTimes().isConstant()) {
            return DirectRoute.of(request, departSeconds, travel);
        }
        // An odd factor keeps the keys apart and spreads their hashes.
        Long key = ((long) request.fromLink() << 32 | request.toLink()) * 0x9E3779B97F4A7C15L;
        DirectRoute route = known.get(key);
        if (route == null) {
            route = DirectRoute.of(request, departSeconds, travel);
            if (bytesLeft.addAndGet(-(ENTRY_BYTES + 4L * route.links().length)) >= 0) {
                known.put(key, route);
            }
        }
        return route;
    }
}
