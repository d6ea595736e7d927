/** Internal: the recurrences of classical and s-step Lanczos. */
@NullMarked
package sstep.krylov.lanczos;

import org.jspecify.annotations.NullMarked;
