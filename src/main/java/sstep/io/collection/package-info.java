/** Internal: names matrices, finds them on disk and downloads them. */
@NullMarked
package sstep.io.collection;

import org.jspecify.annotations.NullMarked;
