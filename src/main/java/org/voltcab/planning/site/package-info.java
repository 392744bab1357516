/**
 * Internal. Station plans: their plugs, their test by simulation, their files and their report. Uses
 * {@code planning.demand}, {@code planning.siting}, {@code study} and {@code report}.
 */
@NullMarked
package org.voltcab.planning.site;

import org.jspecify.annotations.NullMarked;
