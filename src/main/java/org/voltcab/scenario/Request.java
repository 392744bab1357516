package org.voltcab.scenario;

/**
 * A party's wish to ride now.
 *
 * @param index its place among the run's requests, which are in order of time and numbered from 0
 * @param partySize the seats that it takes
 */
public record Request(int index, String personId, int submitSeconds, int fromLink, int toLink, int partySize) {
    /** The same request at another place in the order. */
    public Request withIndex(int newIndex) {
        return newIndex == index ? this : new Request(newIndex, personId, submitSeconds, fromLink, toLink, partySize);
    }
}
