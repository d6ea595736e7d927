package sstep.krylov;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** Vectors that are made when first asked for, and then used again and again. */
public final class VectorPool {
  private final Space space;
  private final List<Vec> vectors = new ArrayList<>();

  public VectorPool(Space space) {
    this.space = space;
  }

  /** Always the same vectors, in the same order. */
  public List<Vec> first(int count) {
    if (count > vectors.size()) {
      vectors.addAll(space.vectors(count - vectors.size()));
    }
    return List.copyOf(vectors.subList(0, count));
  }
}
