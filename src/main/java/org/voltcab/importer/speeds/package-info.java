/** Internal. Link times by the hour, fitted to recorded trips. Uses routing and the importer's trips. */
@NullMarked
package org.voltcab.importer.speeds;

import org.jspecify.annotations.NullMarked;
