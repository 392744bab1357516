/**
 * Internal. What strategies share: indexes of taxis and requests, regions, recent demand and simple charging
 * rules. Uses control, routing and scenario.
 */
@NullMarked
package org.voltcab.strategy.common;

import org.jspecify.annotations.NullMarked;
