package sstep.experiment.run;

import java.util.Arrays;
import java.util.Optional;
import sstep.kernel.OwnRows;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.precision.Arithmetic;
import sstep.precision.Stage;
import sstep.preconditioner.Inverse;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;

/**
 * Jacobi as an M that is stored and applied: z_i = r_i / a_ii. The usual Jacobi is folded into the
 * matrix, and so cannot have a format of its own.
 */
record StoredJacobi() implements Preconditioner {
  @Override
  public String label() {
    return Preconditioners.JACOBI.label();
  }

  @Override
  public Scaling scaling() {
    return Scaling.NONE;
  }

  @Override
  public Optional<Inverse> prepare(Space space, Notices notices) {
    OwnRows rows = space.ownRows();
    Arithmetic arithmetic = space.arithmetic(Stage.PRECONDITIONER);
    double[] diagonal = new double[rows.count()];
    Arrays.fill(diagonal, 1);
    rows.slice()
        .local()
        .rows(
            0,
            diagonal.length,
            (i, columns, values, start, end) -> {
              int at = Arrays.binarySearch(columns, start, end, i);
              diagonal[i] = at >= 0 && values[at] > 0 ? arithmetic.format().round(values[at]) : 1;
            });
    OwnRows.ArrayMap divide =
        (r, rAt, z, zAt) -> {
          for (int i = 0; i < diagonal.length; i++) {
            z[zAt + i] = arithmetic.divide(r[rAt + i], diagonal[i]);
          }
        };
    return Optional.of((r, z) -> rows.access().apply(divide, r, z));
  }
}
