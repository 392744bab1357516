/** Internal. OpenStreetMap's files, and the road network in them. Uses the importer's files and geo. */
@NullMarked
package org.voltcab.importer.osm;

import org.jspecify.annotations.NullMarked;
