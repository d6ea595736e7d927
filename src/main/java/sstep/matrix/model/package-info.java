/** Internal: model problems with the traits of real ones, each row computed on demand. */
@NullMarked
package sstep.matrix.model;

import org.jspecify.annotations.NullMarked;
