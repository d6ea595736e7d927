package sstep.solver.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sstep.control.Rhs;
import sstep.io.VectorFiles;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.Slice;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Notices;

/** Right-hand sides and initial guesses, of which a rank holds only its own rows. */
public final class OwnedVectors {
  private OwnedVectors() {}

  /** A whole vector in memory; {@code name} is for messages. */
  public static Rhs of(double[] x, int n, String name) {
    requireLength(x, n, name);
    double largest = 0;
    for (int i = 0; i < n; i++) {
      if (!(Math.abs(x[i]) <= largest)) {
        largest = Math.abs(x[i]);
        if (!Double.isFinite(largest)) {
          throw new InputException(
              "%s[%d] is %s; every entry must be finite".formatted(name, i, x[i]));
        }
      }
    }
    return new Rhs(row -> x[row], largest);
  }

  /** This rank's rows of a vector. Among several ranks, its size costs one collective. */
  public static Rhs ofOwnRows(double[] x, Operator rows, String name) {
    Rhs own = of(x, rows.ownedRows(), name);
    if (rows.communicator().size() == 1) {
      return own;
    }
    double[] largest = {own.magnitude()};
    rows.communicator().max(largest);
    return new Rhs(row -> x[row - rows.firstRow()], largest[0]);
  }

  /** Refuses arrays that cannot take the product y = Ax. */
  public static void requireProduct(double[] x, double[] y, int n) {
    requireLength(x, n, "x");
    requireLength(y, n, "y");
    if (x == y) {
      throw new InputException("x and y must be different arrays");
    }
  }

  private static void requireLength(double[] x, int n, String name) {
    if (x.length != n) {
      throw new InputException(
          "%s has %d entries, but the matrix has %d rows".formatted(name, x.length, n));
    }
  }

  /** A vector by the user's row, for ranks that may number their rows otherwise. */
  public static Rhs renumbered(Rhs users, Operator rows) {
    return new Rhs(rows.numbering().byGlobalRow(users.byGlobalRow()), users.magnitude());
  }

  public static Rhs random(long seed) {
    return new Rhs(row -> RandomEntries.normal(seed, row), 1);
  }

  /** b = A·1, for the entries as the user gave them. Its size costs one collective. */
  public static Rhs rowSums(Slice slice) {
    double[] owned = new double[slice.ownedRows()];
    int offset = slice.ownedOffset();
    slice
        .local()
        .asGiven()
        .rows(
            offset,
            offset + owned.length,
            (row, columns, values, start, end) -> {
              for (int k = start; k < end; k++) {
                owned[row - offset] += values[k];
              }
            });
    double[] largest = {Arrays.stream(owned).map(Math::abs).max().orElse(0)};
    slice.communicator().max(largest);
    if (!Double.isFinite(largest[0])) {
      throw new InputException("the right-hand side a-ones overflows; scale the matrix");
    }
    return new Rhs(row -> owned[row - slice.firstRow()], largest[0]);
  }

  /** Streams a file of one or more columns, and keeps this rank's rows of each. */
  public static List<Rhs> read(Path file, Operator slice, Notices notices) {
    int first = slice.firstRow();
    int rows = slice.ownedRows();
    List<OwnedColumn> columns = new ArrayList<>();
    VectorFiles.streamColumns(
        file,
        slice.globalRows(),
        notices,
        count -> {
          // Each column gets a solution as well.
          Memory.require(2.0 * Double.BYTES * rows * count, "solving for the columns of " + file);
          Stream.generate(() -> new OwnedColumn(first, rows)).limit(count).forEach(columns::add);
          return (row, column, value) ->
              columns.get(column).set(slice.numbering().globalRow(row), value);
        });
    return columns.stream().map(OwnedColumn::rhs).toList();
  }

  private static final class OwnedColumn {
    private final int first;
    private final double[] owned;
    private double largest;

    OwnedColumn(int first, int rows) {
      this.first = first;
      owned = new double[rows];
    }

    void set(int row, double value) {
      largest = Math.max(largest, Math.abs(value));
      if (row >= first && row < first + owned.length) {
        owned[row - first] = value;
      }
    }

    Rhs rhs() {
      return new Rhs(row -> owned[row - first], largest);
    }
  }
}
