package org.voltcab.scenario;

/**
 * The span of a run and the time that stops take.
 *
 * @param endSeconds the run's last second; 1,000,000,000 or more to run until every taxi's service is over
 * @param pickupSeconds how long a taxi stands for a pickup; the party is aboard from the start of it
 * @param dropoffSeconds how long a taxi stands for a drop-off; the party is aboard until the end of it
 */
public record Timing(int startSeconds, int endSeconds, int pickupSeconds, int dropoffSeconds) {}
