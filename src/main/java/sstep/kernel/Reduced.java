package sstep.kernel;

import sstep.precision.Gram;

/** What one block's reduction returns: G, and the dot products that were summed with it. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Reduced(Gram gram, double[] extra) {}
