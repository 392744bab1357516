/**
 * Internal. The generated city of the demo. Uses scenario.
 */
@NullMarked
package org.voltcab.demo;

import org.jspecify.annotations.NullMarked;
