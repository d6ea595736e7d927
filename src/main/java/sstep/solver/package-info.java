/**
 * Solves sparse symmetric positive definite systems with mixed-precision s-step conjugate
 * gradients. Start at {@link sstep.solver.Solver}.
 *
 * <p>Its enums may gain constants in later versions, so give a switch on one a default.
 *
 * <p>This package, without its subpackage, is the whole Java API, and later versions keep it
 * working. Every other package is internal and may change.
 */
@NullMarked
package sstep.solver;

import org.jspecify.annotations.NullMarked;
