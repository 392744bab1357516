/**
 * The strategy interface: what a strategy sees and what it may order. Public API. Uses scenario, energy and
 * routing.
 */
@NullMarked
package org.voltcab.control;

import org.jspecify.annotations.NullMarked;
