/**
 * Internal. The smallest fleet, or the fewest plugs, that meets a service target. Uses {@code study} and
 * {@code report}.
 */
@NullMarked
package org.voltcab.planning.size;

import org.jspecify.annotations.NullMarked;
