/** Internal: the preconditioners, each on any space. */
@NullMarked
package sstep.preconditioner;

import org.jspecify.annotations.NullMarked;
