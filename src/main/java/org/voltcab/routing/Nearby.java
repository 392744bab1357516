package org.voltcab.routing;

import java.util.function.IntPredicate;

/**
 * Numbered items on the network (taxis, requests, stations), searched by travel time. Searches are exact. They list
 * the nearest first, and of equally near items the lowest number first; read the result with {@link #item} and
 * {@link #seconds} before the next search.
 */
public interface Nearby {
    /** Places or moves an item, which can leave the end of {@code link} from {@code readySeconds} on. */
    void put(int item, int link, int readySeconds);

    /** Removes the item, if it is here. */
    void remove(int item);

    boolean contains(int item);

    int size();

    /**
     * Finds the accepted items that can reach the link soonest: the wait until the item is ready, plus its drive at
     * the link times of {@code now}. The filter is asked only about items near enough to enter the result.
     *
     * @return how many were found within {@code maxSeconds}, at most {@code limit}
     */
    int nearestTo(int link, int now, int limit, int maxSeconds, IntPredicate accept);

    /** Like {@link #nearestTo}, for the drive from the link to the items; their ready times play no part. */
    int nearestFrom(int link, int now, int limit, int maxSeconds, IntPredicate accept);

    /** The item of this rank in the last search, from 0. */
    int item(int rank);

    /** The seconds of the item of this rank in the last search. */
    int seconds(int rank);
}
