/**
 * Internal. The half of a run that both engines share: it keeps the view, checks orders, gives the strategy its
 * turns and feeds the ledger. An engine adds the physics by extending TaxiAgent. Uses control, results and
 * routing.
 */
@NullMarked
package org.voltcab.operations;

import org.jspecify.annotations.NullMarked;
