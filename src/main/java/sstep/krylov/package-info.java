/** Internal: the Krylov methods and the control around their steps. */
@NullMarked
package sstep.krylov;

import org.jspecify.annotations.NullMarked;
