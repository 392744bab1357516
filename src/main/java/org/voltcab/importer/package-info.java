/** Internal. From maps, trip records and charger lists to a scenario. Uses formats, routing, results and scenario. */
@NullMarked
package org.voltcab.importer;

import org.jspecify.annotations.NullMarked;
