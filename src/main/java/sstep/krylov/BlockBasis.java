package sstep.krylov;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.basis.Recurrence.Step;
import sstep.kernel.Columns;
import sstep.kernel.Combination;
import sstep.kernel.Cross;
import sstep.kernel.Dot;
import sstep.kernel.Reduced;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Gram;
import sstep.precision.Precision;
import sstep.precision.Stage;

/**
 * The basis of one block, with its Gram matrix G. Without a preconditioner Z is Y, AY = YB and G =
 * YᵀY. With one, Z = M⁻¹Y, AZ = YB and G = ZᵀY, and the recurrence on coordinates is the same.
 *
 * @param extra the dot products that were summed with G
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record BlockBasis(Block block, Columns y, Columns z, Gram gram, double[] extra) {
  /** Builds Y from its two first columns; the others go to the spare vectors. One reduction. */
  static BlockBasis build(
      Space space, Block block, Vec left, Vec right, List<Vec> spare, Dot... extra) {
    List<Vec> y = arrange(block, left, right, spare.iterator());
    space.forBasis().powers(block, y);
    return reduce(space, block, y, y, extra);
  }

  /**
   * The same for CG, on any preconditioner. A window's columns are there already.
   *
   * @param narrowWindow whether their inner products may be in the working format
   */
  static BlockBasis build(
      CgWorkspace work, Block block, BasisVectors vectors, boolean narrowWindow, Dot... extra) {
    Block sequences = block.sequences();
    if (work.inverse().isEmpty()) {
      work.space().forBasis().powers(sequences, vectors.y().subList(0, sequences.columns()));
    } else {
      powers(work, block, vectors.y(), vectors.z());
    }
    return narrowWindow && block.window().isPresent()
        ? reduceWithNarrowWindow(work.space(), block, vectors.y(), extra)
        : reduce(work.space(), block, vectors.z(), vectors.y(), extra);
  }

  /** The sequence's part of G in double-double, and the window's rows in the working format. */
  private static BlockBasis reduceWithNarrowWindow(
      Space space, Block block, List<Vec> y, Dot[] extra) {
    List<Vec> sequence = y.subList(0, block.left());
    List<Cross> crosses = List.of(Cross.of(y.subList(block.left(), y.size()), y));
    Reduced reduced = space.gram(sequence, sequence, crosses, extra);
    double[][] window = reduced.crosses().get(0).high();
    double[][] high = new double[y.size()][y.size()];
    double[][] low = new double[y.size()][y.size()];
    for (int i = 0; i < y.size(); i++) {
      for (int j = 0; j <= i; j++) {
        DD entry =
            i < block.left() ? reduced.gram().entry(i, j) : DD.of(window[i - block.left()][j]);
        high[i][j] = high[j][i] = entry.hi();
        low[i][j] = low[j][i] = entry.lo();
      }
    }
    Gram gram = new DoubleDoubleGram(high, low, space.precision().working());
    return new BlockBasis(
        block, new Columns(space, y), new Columns(space, y), gram, reduced.extra());
  }

  private static void powers(CgWorkspace work, Block block, List<Vec> y, List<Vec> z) {
    Space space = work.space().forBasis();
    for (int j = 0; j < block.sequences().columns(); j++) {
      if (j > 0 || block.window().isEmpty()) { // Z's first column is recovered with the window.
        work.applyInverse(y.get(j), z.get(j));
      }
      if (j + 1 != block.left() && j + 1 != block.columns()) {
        // y₊ = (Az − ay − by₋) / g
        Step step = block.recurrence().step(j < block.left() ? j : j - block.left());
        Vec next = y.get(j + 1);
        space.multiply(z.get(j), next);
        space.update(-step.a(), y.get(j), 1, next);
        if (step.b() != 0) {
          space.update(-step.b(), y.get(j - 1), 1, next);
        }
        space.divide(next, step.g(), next);
      }
    }
  }

  /** The two parts take spare vectors in turn, so that a level keeps its memory as s varies. */
  private static List<Vec> arrange(Block block, Vec left, Vec right, Iterator<Vec> spare) {
    Vec[] columns = new Vec[block.columns()];
    for (int level = 0; level < block.left(); level++) {
      columns[level] = level == 0 ? left : spare.next();
      if (level < block.right()) {
        columns[block.left() + level] = level == 0 ? right : spare.next();
      }
    }
    return List.of(columns);
  }

  private static BlockBasis reduce(
      Space space, Block block, List<Vec> z, List<Vec> y, Dot[] extra) {
    Reduced reduced = space.gram(z, y, extra);
    return new BlockBasis(
        block, new Columns(space, y), new Columns(space, z), reduced.gram(), reduced.extra());
  }

  /** Combines Z's columns and Y's; where they are the same, in one pass over them. */
  void combine(List<Combination> ofZ, List<Combination> ofY) {
    if (y.equals(z)) {
      y.combine(Stream.concat(ofZ.stream(), ofY.stream()).toArray(Combination[]::new));
    } else {
      z.combine(ofZ.toArray(Combination[]::new));
      y.combine(ofY.toArray(Combination[]::new));
    }
  }

  /** The long vectors and the short ones must share one B, so it fits the formats of both. */
  static Recurrence rounded(Recurrence recurrence, Precision precision) {
    return recurrence.rounded(precision.of(Stage.BASIS)).rounded(precision.of(Stage.COORDINATES));
  }

  Coordinates coordinates() {
    return new Coordinates(gram, y.space().precision().of(Stage.COORDINATES));
  }
}
