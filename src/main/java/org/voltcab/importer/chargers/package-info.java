/** Internal. Lists of charging stations as chargers on links. Uses the importer's files, geo and osm. */
@NullMarked
package org.voltcab.importer.chargers;

import org.jspecify.annotations.NullMarked;
