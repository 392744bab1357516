/**
 * Internal. The p-median and min-max models of station siting on a matrix of distances, each with a proven lower bound.
 * {@link org.voltcab.planning.siting.SitingSolver} is the entry point. Uses {@code solver}, {@code util} and
 * {@code InputException}.
 */
@NullMarked
package org.voltcab.planning.siting;

import org.jspecify.annotations.NullMarked;
