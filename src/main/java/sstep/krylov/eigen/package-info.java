/** Internal: eigenpairs by thick-restart s-step Lanczos. */
@NullMarked
package sstep.krylov.eigen;

import org.jspecify.annotations.NullMarked;
