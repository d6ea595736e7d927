/** Internal: what CG and Lanczos share: a block's basis, its coordinates, and how a run ends. */
@NullMarked
package sstep.krylov;

import org.jspecify.annotations.NullMarked;
