/**
 * Internal: a matrix as its user gave it, the one that is iterated on, and the sizes of its rows.
 */
@NullMarked
package sstep.problem;

import org.jspecify.annotations.NullMarked;
