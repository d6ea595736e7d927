/**
 * Internal: what the commands solve, eigs and bench and the Python package share. {@link
 * sstep.job.JobOptions} is the table of their options. A {@link sstep.job.LinearSystem} or an
 * {@link sstep.job.EigenProblem} is opened from the values given, and a summary tells of its solve.
 */
@NullMarked
package sstep.job;

import org.jspecify.annotations.NullMarked;
