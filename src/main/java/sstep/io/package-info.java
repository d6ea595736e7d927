/** Internal: reads and writes matrix and vector files. */
@NullMarked
package sstep.io;

import org.jspecify.annotations.NullMarked;
