/** Internal: the interpreter of method files, which are Krylov methods as short MATLAB scripts. */
@NullMarked
package sstep.script;

import org.jspecify.annotations.NullMarked;
