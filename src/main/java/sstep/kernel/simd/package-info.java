/**
 * Internal: the only code that uses the incubating Vector API. It is loaded by name. No loop uses a
 * gather instruction: JDK 17.0.15 has crashed in a 512-bit one, and plain loads are faster than the
 * 256-bit one.
 */
@NullMarked
package sstep.kernel.simd;

import org.jspecify.annotations.NullMarked;
