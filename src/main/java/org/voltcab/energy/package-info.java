/**
 * Consumption models and charging curves; one model both plans and drives. Public API. Uses no other package.
 */
@NullMarked
package org.voltcab.energy;

import org.jspecify.annotations.NullMarked;
