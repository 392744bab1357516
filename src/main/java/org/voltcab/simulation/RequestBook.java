package org.voltcab.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Request;

/** The requests made so far: which are open, and which taxi has each of the others. */
final class RequestBook {
    private final List<Request> past = new ArrayList<>();
    private final List<Request> pastView = Collections.unmodifiableList(past);
    private final List<@Nullable TaxiAgent> taxiOf = new ArrayList<>();
    private final List<int @Nullable []> directPaths = new ArrayList<>();
    /** The bit after the last request is set too, or clearing the only open one would scan the whole day's. */
    private final BitSet open = new BitSet();

    private final List<Request> changes = new ArrayList<>();
    private int openCount;
    private int firstOpen;

    void add(Request request, int[] directPath) {
        if (request.index() != past.size()) {
            throw new IllegalArgumentException("Request " + request.index() + " comes as number " + past.size());
        }
        past.add(request);
        taxiOf.add(null);
        directPaths.add(directPath);
        open.set(past.size());
        reopen(request);
    }

    /** The path of the request's direct route when it was made. It is handed out once, and then forgotten. */
    int @Nullable [] takePath(Request request) {
        return directPaths.set(request.index(), null);
    }

    void reopen(Request request) {
        taxiOf.set(request.index(), null);
        open.set(request.index());
        openCount++;
        firstOpen = Math.min(firstOpen, request.index());
        changes.add(request);
    }

    /** Gives the request to a taxi or, with none, ends it. */
    void settle(Request request, @Nullable TaxiAgent taxi) {
        taxiOf.set(request.index(), taxi);
        if (isOpen(request)) {
            open.clear(request.index());
            openCount--;
            changes.add(request);
        }
    }

    boolean isMade(Request request) {
        return request.index() >= 0
                && request.index() < past.size()
                && Objects.equals(past.get(request.index()), request);
    }

    boolean isOpen(Request request) {
        return request.index() < past.size() && open.get(request.index());
    }

    @Nullable
    TaxiAgent taxiOf(Request request) {
        return request.index() < taxiOf.size() ? taxiOf.get(request.index()) : null;
    }

    int openCount() {
        return openCount;
    }

    List<Request> open() {
        List<Request> requests = new ArrayList<>(openCount);
        for (int at = firstOpen; requests.size() < openCount; at++) {
            at = open.nextSetBit(at);
            requests.add(past.get(at));
        }
        firstOpen = requests.isEmpty() ? past.size() : requests.get(0).index();
        return requests;
    }

    List<Request> past() {
        return pastView;
    }

    int changeCount() {
        return changes.size();
    }

    List<Request> changes(int from, int to) {
        return from == to ? List.of() : List.copyOf(changes.subList(from, to));
    }
}
