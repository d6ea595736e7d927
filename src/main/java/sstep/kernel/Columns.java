package sstep.kernel;

import java.util.List;

/** A tall and thin matrix: some of a space's vectors, side by side. */
public record Columns(Space space, List<Vec> vectors) {
  public int size() {
    return vectors.size();
  }

  public Vec get(int j) {
    return vectors.get(j);
  }

  /** See {@link Space#combine}. */
  public void combine(Combination... combinations) {
    space.combine(vectors, combinations);
  }
}
