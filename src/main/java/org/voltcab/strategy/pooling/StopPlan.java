package org.voltcab.strategy.pooling;

import java.util.List;
import org.voltcab.control.Stop;

/**
 * A feasible stop list for a taxi, and what it adds to the list that the taxi has.
 *
 * @param addedDelaySeconds the new parties' delays, and the growth of the others'
 * @param cost the two, weighted as the search was told
 */
public record StopPlan(List<Stop> stops, int addedDriveSeconds, int addedDelaySeconds, long cost) {}
