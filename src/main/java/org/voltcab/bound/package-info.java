/**
 * Internal. An upper bound on the profit of any unpooled strategy, with perfect knowledge of the day. Uses
 * scenario, routing, solver and engine.
 */
@NullMarked
package org.voltcab.bound;

import org.jspecify.annotations.NullMarked;
