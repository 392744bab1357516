/**
 * Internal. Small containers and text helpers. Uses no other package.
 */
@NullMarked
package org.voltcab.util;

import org.jspecify.annotations.NullMarked;
