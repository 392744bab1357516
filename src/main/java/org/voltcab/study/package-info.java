/**
 * Internal. Replications with common random numbers, their statistics, sweeps and Slurm. Uses run and what lies
 * below it, and report.
 */
@NullMarked
package org.voltcab.study;

import org.jspecify.annotations.NullMarked;
