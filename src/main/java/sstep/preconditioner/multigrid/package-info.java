/** Internal: the hierarchy of smoothed aggregation. */
@NullMarked
package sstep.preconditioner.multigrid;

import org.jspecify.annotations.NullMarked;
