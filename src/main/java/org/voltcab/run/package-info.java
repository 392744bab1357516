/**
 * Internal. One run from config to output folder: loading, the engine, and writing. Uses formats, operations,
 * engine and results.
 */
@NullMarked
package org.voltcab.run;

import org.jspecify.annotations.NullMarked;
