package sstep.krylov.cg;

/** The tridiagonal of the Lanczos process within CG, a row for each step since a restart. */
public final class LanczosFromCg {
  private double carried;

  /** The diagonal entry, and the one beside it. */
  public record Row(double alpha, double beta) {}

  /** Takes CG's α and β. */
  public Row next(double alpha, double beta) {
    Row row = new Row(1 / alpha + carried, Math.sqrt(beta) / alpha);
    carried = beta / alpha;
    return row;
  }
}
