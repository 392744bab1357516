/**
 * Internal. The papers' own experiments that need no fleet run: one driver's shifts, and joint scheduling on grids.
 * Uses strategy, study, results and report.
 */
@NullMarked
package org.voltcab.experiment;

import org.jspecify.annotations.NullMarked;
