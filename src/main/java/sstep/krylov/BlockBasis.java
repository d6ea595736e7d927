package sstep.krylov;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import sstep.basis.Block;
import sstep.basis.Recurrence;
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
  public static BlockBasis build(
      Space space, Block block, Vec left, Vec right, List<Vec> spare, Dot... extra) {
    List<Vec> y = arrange(block, left, right, spare.iterator());
    space.forBasis().powers(block, y);
    return reduce(space, block, y, y, extra);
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

  /** Forms G of a finished basis. One reduction. */
  public static BlockBasis reduce(Space space, Block block, List<Vec> z, List<Vec> y, Dot[] extra) {
    Reduced reduced = space.gram(z, y, extra);
    return new BlockBasis(
        block, new Columns(space, y), new Columns(space, z), reduced.gram(), reduced.extra());
  }

  /** Combines Z's columns and Y's; where they are the same, in one pass over them. */
  public void combine(List<Combination> ofZ, List<Combination> ofY) {
    if (y.equals(z)) {
      y.combine(Stream.concat(ofZ.stream(), ofY.stream()).toArray(Combination[]::new));
    } else {
      z.combine(ofZ.toArray(Combination[]::new));
      y.combine(ofY.toArray(Combination[]::new));
    }
  }

  /** The long vectors and the short ones must share one B, so it fits the formats of both. */
  public static Recurrence rounded(Recurrence recurrence, Precision precision) {
    return recurrence.rounded(precision.of(Stage.BASIS)).rounded(precision.of(Stage.COORDINATES));
  }

  public Coordinates coordinates() {
    return new Coordinates(gram, y.space().arithmetic(Stage.COORDINATES));
  }
}
