/**
 * Internal. Where taxis need to charge, from trip chains, and how far that is from candidate sites. Uses
 * {@code importer} for the user's tables, and {@code study} for a simulated day.
 */
@NullMarked
package org.voltcab.planning.demand;

import org.jspecify.annotations.NullMarked;
