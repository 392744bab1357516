/** Internal. Tables, JSON and archives as people save them, and the account of an import. Uses formats and results. */
@NullMarked
package org.voltcab.importer.files;

import org.jspecify.annotations.NullMarked;
