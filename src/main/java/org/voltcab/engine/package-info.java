/**
 * Internal. The fast engine: a discrete-event simulation in whole seconds. Uses operations, results and routing.
 */
@NullMarked
package org.voltcab.engine;

import org.jspecify.annotations.NullMarked;
