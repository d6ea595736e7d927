/** Internal: the matrices of method files, and MATLAB's operations on them in any format. */
@NullMarked
package sstep.script.value;

import org.jspecify.annotations.NullMarked;
