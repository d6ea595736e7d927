/**
 * Internal: the sparse factorisation A = LDLᵀ. {@link sstep.factor.SymbolicFactor} orders a pattern
 * and counts the cost, and gives an {@link sstep.factor.Ldlt} for any values on it.
 */
@NullMarked
package sstep.factor;

import org.jspecify.annotations.NullMarked;
