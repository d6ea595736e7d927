/** Internal: orders of elimination that keep a factor sparse, and what each would cost. */
@NullMarked
package sstep.factor.order;

import org.jspecify.annotations.NullMarked;
