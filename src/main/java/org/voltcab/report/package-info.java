/**
 * Reports as one HTML file each. A {@link org.voltcab.report.Page} of charts, tables and maps becomes JSON, which the
 * scripts among this package's resources draw. May use scenario, control and results. Internal.
 */
@NullMarked
package org.voltcab.report;

import org.jspecify.annotations.NullMarked;
