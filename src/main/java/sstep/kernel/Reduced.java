package sstep.kernel;

import java.util.List;
import sstep.precision.Gram;

/** What one block's reduction returns: G, and the products that were summed with it. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Reduced(Gram gram, List<Cross.Entries> crosses, double[] extra) {}
