package sstep.testing;

import java.util.List;
import java.util.stream.IntStream;
import sstep.basis.Block;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** Builds a block's basis in any space. */
public final class Blocks {
  private Blocks() {}

  /** Y from its two first columns, which stay in it. */
  public static List<Vec> basis(Space space, Block block, Vec left, Vec right) {
    List<Vec> y =
        IntStream.range(0, block.columns())
            .mapToObj(j -> j == 0 ? left : j == block.left() ? right : space.vector())
            .toList();
    space.powers(block, y);
    return y;
  }
}
