package sstep.kernel.distributed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Communicator;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;

/**
 * A rank's rows and the layers of ghosts around them, while they are being found. A generator's
 * rows are made again whenever they are wanted; a file's are read in few passes, and kept.
 */
final class Neighbourhood {
  private final Network network;
  private final RowCensus census;
  private final int first;
  private final int end;
  private final MatrixSource rows;
  private final @Nullable HeldRows held;
  private final Layers layers;

  /** Finds the first layer. Of a file, it reads {@code ahead} rows on each side as well. */
  Neighbourhood(MatrixSource matrix, boolean file, Network network, RowCensus census, int ahead) {
    this.network = network;
    this.census = census;
    first = census.partition().first(network.rank());
    end = census.partition().end(network.rank());
    held = file ? new HeldRows(matrix, census.rowLength()) : null;
    rows = held != null ? held : matrix;
    if (held != null && first < end) {
      int before = Math.min(ahead, first);
      int after = Math.min(ahead, matrix.n() - end);
      held.read(first - before, end + after, nonzeros(before + after));
    }
    layers = new Layers(rows, census.bandwidth(), first, end);
    layers.grow();
  }

  /**
   * Grows the ghosts to this depth, unless that takes more than {@code most} rows beyond one layer.
   * Returns the depth that it reached within that.
   */
  int deepen(int depth, double most) {
    for (double extra = 0; layers.depth() < depth; layers.grow()) {
      int[] last = layers.layer(layers.depth());
      extra += last.length;
      if (extra > most) {
        return layers.depth();
      }
      if (held != null) {
        held.read(last);
      }
    }
    return depth;
  }

  /** The slice with ghosts this deep, which must have been reached. */
  Slice slice(int depth, Communicator communicator) {
    layers.truncate(depth);
    int[] ghosts = layers.all();
    LocalMatrix local = new LocalMatrix(rows, first, end, ghosts, (long) nonzeros(ghosts.length));
    if (!rows.isSymmetric()) {
      // No row is the mirror image of others, so the outermost ones must be read too.
      if (held != null) {
        held.read(layers.layer(depth));
      }
      Halo halo = new Halo(network, census.partition(), local, layers);
      return new RevaluedSlice(
          new RankSlice(communicator, rows.n(), local, depth, halo), local.load());
    }
    if (held != null) {
      held.mirrorOutermost(layers, new double[layers.layer(depth).length]);
    }
    Halo halo = new Halo(network, census.partition(), local, layers);
    if (held != null) {
      held.mirrorOutermost(layers, outermostDiagonal(local, halo));
    }
    return new RankSlice(communicator, rows.n(), local, depth, halo);
  }

  private double nonzeros(int ghosts) {
    return (first < end ? census.share() : 0) + ghosts * census.rowLength();
  }

  /** Asks the owners, with one exchange. */
  private double[] outermostDiagonal(LocalMatrix local, Halo halo) {
    double[] diagonal = new double[local.n()];
    rows.rows(
        first,
        end,
        (row, columns, values, start, stop) -> {
          int k = Arrays.binarySearch(columns, start, stop, row);
          diagonal[local.localRow(row)] = k >= 0 ? values[k] : 0;
        });
    halo.exchange(layers.depth(), new ArrayEntries(diagonal));
    return Arrays.stream(layers.layer(layers.depth()))
        .mapToDouble(row -> diagonal[local.localRow(row)])
        .toArray();
  }
}
