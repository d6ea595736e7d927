package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import sstep.kernel.Communicator;
import sstep.kernel.Cross;
import sstep.kernel.Reduced;

/** All that shares a block's one reduction: a Gram matrix, cross products and dot products. */
final class BlockSums {
  private final GramSums gram;
  private final List<Cross> crosses;
  private final DotSums dots;

  /** The Gram matrix, and then each cross product. */
  private final List<GramSums> matrices = new ArrayList<>();

  BlockSums(GramSums gram, List<Cross> crosses, Function<Cross, GramSums> sumsOf, DotSums dots) {
    this.gram = gram;
    this.crosses = crosses;
    this.dots = dots;
    matrices.add(gram);
    crosses.forEach(cross -> matrices.add(sumsOf.apply(cross)));
  }

  List<Summation> summations() {
    List<Summation> all = new ArrayList<>();
    matrices.stream().filter(sums -> sums.entries() > 0).forEach(all::add);
    all.add(dots);
    return all;
  }

  /** Adds up the segments' shares, and then the ranks'. */
  Reduced reduce(Communicator communicator, boolean extended) {
    double[] high = new double[matrices.stream().mapToInt(GramSums::entries).sum() + dots.count()];
    double[] low = new double[high.length];
    int at = 0;
    for (GramSums sums : matrices) {
      sums.total(high, low, at);
      at += sums.entries();
    }
    dots.total(high, at);
    if (extended) {
      communicator.sum(high, low);
    } else {
      communicator.sum(high);
    }
    List<Cross.Entries> entries = new ArrayList<>();
    at = gram.entries();
    for (Cross cross : crosses) {
      entries.add(new Cross.Entries(rows(cross, high, at), rows(cross, low, at)));
      at += cross.q().size() * cross.y().size();
    }
    return new Reduced(gram.gram(high, low), entries, Arrays.copyOfRange(high, at, high.length));
  }

  private static double[][] rows(Cross cross, double[] words, int at) {
    int width = cross.y().size();
    double[][] rows = new double[cross.q().size()][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(words, at + i * width, at + (i + 1) * width));
    return rows;
  }
}
