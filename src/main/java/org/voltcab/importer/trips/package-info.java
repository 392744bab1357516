/** Internal. Trip records and GPS traces as requests on links. The only user of DuckDB. */
@NullMarked
package org.voltcab.importer.trips;

import org.jspecify.annotations.NullMarked;
