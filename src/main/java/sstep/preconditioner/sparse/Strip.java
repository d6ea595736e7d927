package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import sstep.kernel.Space;
import sstep.precision.Arithmetic;
import sstep.precision.Stage;

/**
 * Consecutive rows of the map z = (D + U)⁻¹(Dx − Qe), where x = (D + L)⁻¹r and U = Lᵀ. Without Q
 * that solves with an incomplete factorisation. With A = L + D + U and Q = LP, it is a forward
 * Gauss–Seidel sweep, the coarse correction Pe and a backward sweep, and the restricted residual
 * Pᵀ(r − Ax) is −Qᵀx. So a cycle reads each triangle once, and never P.
 */
public abstract class Strip {
  final int tile;
  final int from;
  final int count;

  /** This strip's share of −Qᵀx, from coarse tile row {@link #firstCoarse} on. */
  final double[] share;

  final int firstCoarse;

  /** Collects the rows of L, U and Q. One thread uses it for strip after strip. */
  public interface Builder {
    void begin(int firstRow, int endRow);

    RowCollector lower();

    RowCollector upper();

    RowCollector q();

    /** With the tiles of D⁻¹ for all strips, and the range of Q's columns, which may be empty. */
    Strip build(double[] inverse, int firstCoarse, int endCoarse);
  }

  /** The arithmetic of an experiment that gives the preconditioner a format of its own. */
  public static Optional<Arithmetic> statedArithmetic(Space space) {
    return space.precision().preconditioner().map(format -> space.arithmetic(Stage.PRECONDITIONER));
  }

  /** A builder for each thread that works on so many strips: in this arithmetic, or the fastest. */
  public static Supplier<Builder> builders(int tile, int strips, Optional<Arithmetic> arithmetic) {
    Arena arena = new Arena(tile * tile, 3 * strips);
    return () ->
        arithmetic.isPresent()
            ? new RoundedStrip.Collector(tile, arithmetic.get())
            : new CompactStrip.Collector(tile, arena);
  }

  Strip(int tile, int from, int to, int firstCoarse, int endCoarse) {
    this.tile = tile;
    this.from = from;
    this.firstCoarse = firstCoarse;
    count = to - from;
    share = new double[tile * (endCoarse - firstCoarse)];
  }

  /** x = (D + L)⁻¹r, and the share of −Qᵀx. */
  public void forward(double[] r, int rAt, double[] x) {
    Arrays.fill(share, 0);
    solveLower(r, rAt, x);
  }

  /** Adds its share to numbers {@code least <= i < end} of the coarse right-hand side. */
  public abstract void addShare(int least, int end, double[] coarse);

  /** Turns x into z, in place, and stores a copy. */
  public void backward(double[] e, double[] x, double[] z, int zAt) {
    solveUpper(e, x);
    if (z != x) {
      System.arraycopy(x, tile * from, z, zAt + tile * from, tile * count);
    }
  }

  abstract void solveLower(double[] r, int rAt, double[] x);

  abstract void solveUpper(double[] e, double[] x);
}
