/** Internal. Coordinate systems, zones and the placing of points on streets. The only user of GeoTools and JTS. */
@NullMarked
package org.voltcab.importer.geo;

import org.jspecify.annotations.NullMarked;
