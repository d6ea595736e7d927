/** Internal: the loop around CG that solves a system to a tolerance, and its parts. */
@NullMarked
package sstep.control;

import org.jspecify.annotations.NullMarked;
