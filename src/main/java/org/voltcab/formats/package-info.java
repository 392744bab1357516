/**
 * Internal. MATSim's XML in and out, and the loader that checks a scenario. Uses scenario, energy, routing,
 * results and util.
 */
@NullMarked
package org.voltcab.formats;

import org.jspecify.annotations.NullMarked;
