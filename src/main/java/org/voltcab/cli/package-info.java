/**
 * Internal. The command line, with one class per command. No package uses it.
 */
@NullMarked
package org.voltcab.cli;

import org.jspecify.annotations.NullMarked;
