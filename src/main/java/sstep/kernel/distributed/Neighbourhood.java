package sstep.kernel.distributed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Communicator;
import sstep.kernel.Numbering;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.MovableMatrix;
import sstep.matrix.Partition;

/**
 * A rank's rows and the layers of ghosts around them, while they are being found. A cheap
 * generator's rows are made again whenever they are wanted; a file's are fetched from the ranks
 * that read them, and kept. Every rank makes the same number of requests.
 */
final class Neighbourhood {
  /** Partitioned rows come from all ranks. In pieces, the copies under way take little memory. */
  private static final int REQUESTS = 8;

  private final Network network;
  private final RowCensus census;
  private final int first;
  private final int end;
  private final MatrixSource rows;
  private final @Nullable HeldRows held;
  private final Layers layers;
  private final Numbering numbering;

  /** Whether the first request has covered all layers but the outermost. */
  private final boolean readAhead;

  /** Finds the first layer. Of a file, it reads {@code ahead} rows on each side as well. */
  Neighbourhood(MatrixSource given, Network network, RowPlan plan, int ahead) {
    this.network = network;
    census = plan.census;
    numbering = plan.numbering;
    readAhead = ahead > 0;
    MatrixSource matrix =
        numbering instanceof Permutation permutation ? new Renumbered(given, permutation) : given;
    first = census.partition().first(network.rank());
    end = census.partition().end(network.rank());
    held = matrix.readsInPasses() ? new HeldRows(matrix, census.rowLength()) : null;
    rows = held != null ? held : matrix;
    if (held != null) {
      int before = first < end ? Math.min(ahead, first) : 0;
      int after = first < end ? Math.min(ahead, matrix.n() - end) : 0;
      int requests = numbering instanceof Permutation ? REQUESTS : 1;
      Partition pieces = Partition.even(end + after - first + before, requests);
      for (int k = 0; k < requests; k++) {
        held.read(
            first - before + pieces.first(k),
            first - before + pieces.end(k),
            nonzeros(before + after) / requests);
      }
    }
    layers = new Layers(rows, census.bandwidth(), first, end);
    layers.grow();
  }

  /**
   * Grows the ghosts to this depth, unless that takes more than {@code most} rows beyond one layer.
   * Returns the depth that it reached within that.
   */
  int deepen(int depth, double most) {
    double extra = 0;
    for (int distance = 1; distance < depth; distance++) {
      int[] last = layers.layer(extra > most ? 0 : distance);
      extra += last.length;
      if (held != null && !readAhead) {
        held.read(extra > most ? new int[0] : last);
      }
      if (extra <= most) {
        layers.grow();
      }
    }
    return layers.depth();
  }

  /** The slice with ghosts this deep, which must have been reached. */
  Slice slice(int depth, Communicator communicator) {
    layers.truncate(depth);
    int[] ghosts = layers.all();
    LocalMatrix local = new LocalMatrix(rows, first, end, ghosts, (long) nonzeros(ghosts.length));
    if (held != null && rows.isSymmetric()) {
      held.mirrorOutermost(layers, new double[layers.layer(depth).length]);
    } else if (held != null) {
      // No row is the mirror image of others, so the outermost ones must be read too.
      held.read(layers.layer(depth));
    }
    Halo halo = new Halo(network, census.partition(), local, layers);
    if (held != null && rows.isSymmetric()) {
      held.mirrorOutermost(layers, outermostDiagonal(local, halo));
    }
    MatrixSource entries = rows.isSymmetric() ? local : local.load();
    return new RankSlice(
        communicator,
        rows.n(),
        numbering,
        first,
        end - first,
        local.ownedOffset(),
        MovableMatrix.ifLarge(entries, network.size()),
        depth,
        halo);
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
