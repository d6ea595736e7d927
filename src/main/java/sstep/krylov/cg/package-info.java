/** Internal: the recurrences of classical, pipelined and s-step CG. */
@NullMarked
package sstep.krylov.cg;

import org.jspecify.annotations.NullMarked;
