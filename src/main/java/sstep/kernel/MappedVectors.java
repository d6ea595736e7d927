package sstep.kernel;

import java.util.Arrays;

/** Applies a {@link LinearMap} to a space's vectors, through two arrays that it keeps. */
public final class MappedVectors {
  private final Space space;
  private final double[] in;
  private final double[] out;

  public MappedVectors(Space space) {
    this.space = space;
    in = new double[space.ownedRows()];
    out = new double[in.length];
  }

  /** y = map(x). */
  public void apply(LinearMap map, Vec x, Vec y) {
    space.read(x, in);
    Arrays.fill(out, 0);
    map.apply(in, out);
    space.write(out, y);
  }
}
