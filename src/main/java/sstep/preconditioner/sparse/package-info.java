/** Internal: compressed rows, and the threaded triangular sweeps over them. */
@NullMarked
package sstep.preconditioner.sparse;

import org.jspecify.annotations.NullMarked;
