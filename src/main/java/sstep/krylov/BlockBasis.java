package sstep.krylov;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.basis.Recurrence.Step;
import sstep.kernel.Columns;
import sstep.kernel.Combination;
import sstep.kernel.Dot;
import sstep.kernel.Reduced;
import sstep.kernel.Space;
import sstep.kernel.Vec;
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

  /** The same for CG, on any preconditioner. A window's columns are there already. */
  static BlockBasis build(CgWorkspace work, Block block, BasisVectors vectors, Dot... extra) {
    Block sequences = block.sequences();
    if (work.inverse().isEmpty()) {
      work.space().forBasis().powers(sequences, vectors.y().subList(0, sequences.columns()));
    } else {
      powers(work, block, vectors.y(), vectors.z());
    }
    return reduce(work.space(), block, vectors.z(), vectors.y(), extra);
  }

  /**
   * Beside a window, Z's first column was recovered with it, and is not quite M⁻¹ times Y's. If Z
   * then follows the recurrence too, that error cancels from M⁻¹Ap; otherwise it grows at each
   * step.
   */
  private static void powers(CgWorkspace work, Block block, List<Vec> y, List<Vec> z) {
    Space space = work.space().forBasis();
    boolean window = block.window().isPresent();
    for (int j = 0; j < block.sequences().columns(); j++) {
      if (!window) {
        work.applyInverse(y.get(j), z.get(j));
      }
      if (j + 1 != block.left() && j + 1 != block.columns()) {
        Step step = block.recurrence().step(j < block.left() ? j : j - block.left());
        space.multiply(z.get(j), y.get(j + 1));
        if (window) {
          work.applyInverse(y.get(j + 1), z.get(j + 1));
          shift(space, step, z, j);
        }
        shift(space, step, y, j);
      }
    }
  }

  /** y₊ = (y₊ − ay − by₋) / g, where y is column j. */
  private static void shift(Space space, Step step, List<Vec> y, int j) {
    Vec next = y.get(j + 1);
    space.update(-step.a(), y.get(j), 1, next);
    if (step.b() != 0) {
      space.update(-step.b(), y.get(j - 1), 1, next);
    }
    space.divide(next, step.g(), next);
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
