package sstep.script.value;

import java.util.Optional;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.GramFormat;
import sstep.support.InputException;

/** A real matrix, stored by columns. Every value of a method file is one. */
public final class Value {
  /**
   * How a value takes part in arithmetic.
   *
   * <p>Literals and counters are {@code PLAIN}: they have no format, and take that of what they
   * meet. A {@code LOGICAL} value is plain too, but as an index it is a mask.
   */
  enum Kind {
    LOGICAL,
    PLAIN,
    FORMATTED
  }

  /** Which side runs over the rows of A. A parallel code shares that side among its processes. */
  enum LongSide {
    NONE,
    ROWS,
    COLUMNS;

    LongSide transposed() {
      return this == ROWS ? COLUMNS : this == COLUMNS ? ROWS : NONE;
    }
  }

  final int rows;
  final int columns;
  final Kind kind;
  final LongSide longSide;

  /** The longest chain of sums over the rows of A that this value has waited for. */
  final long depth;

  /** It may be longer than the matrix, so that the matrix can grow; the rest are zeros. */
  private final Entries entries;

  /** For A alone, whose entries are its nonzeros. */
  final @Nullable SymmetricMatrix pattern;

  Value(Entries entries, int rows, int columns, Kind kind, LongSide longSide, long depth) {
    this(entries, rows, columns, kind, longSide, depth, null);
  }

  Value(
      Entries entries,
      int rows,
      int columns,
      Kind kind,
      LongSide longSide,
      long depth,
      @Nullable SymmetricMatrix pattern) {
    this.entries = entries;
    this.rows = rows;
    this.columns = columns;
    this.kind = kind;
    this.longSide = longSide;
    this.depth = depth;
    this.pattern = pattern;
  }

  Entries entries() {
    if (pattern != null) {
      throw new InputException(
          "A is sparse, and serves only in A*X, X*A, c*A, diag(A) and size(A); for a shift write"
              + " A*v - sigma*v, and for its norm lambda_max");
    }
    return entries;
  }

  /** The entries, or the nonzeros of A. */
  Entries stored() {
    return entries;
  }

  /** Those of A, as a column. */
  Value nonzeros() {
    return new Value(entries, entries.capacity(), 1, kind, LongSide.NONE, depth);
  }

  /** The same entries in another shape. */
  Value shaped(int otherRows, int otherColumns) {
    boolean kept = longSide == LongSide.ROWS ? otherRows == rows : otherColumns == columns;
    return new Value(
        entries(), otherRows, otherColumns, kind, kept ? longSide : LongSide.NONE, depth);
  }

  /** The same, as computed from another value too. */
  public Value after(Value other) {
    LongSide side = longSide;
    if (side == LongSide.NONE
        && (other.longSide == LongSide.ROWS ? other.rows == rows : other.columns == columns)) {
      side = other.longSide;
    }
    return side == longSide && other.depth <= depth
        ? this
        : new Value(entries(), rows, columns, kind, side, Math.max(depth, other.depth));
  }

  /** A variable takes this value. */
  public Value hold() {
    entries.holders++;
    return this;
  }

  /** A variable gives it up. */
  public void release() {
    entries.holders--;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int size() {
    return Math.multiplyExact(rows, columns);
  }

  public boolean isScalar() {
    return rows == 1 && columns == 1;
  }

  public boolean isVector() {
    return rows == 1 || columns == 1;
  }

  public boolean isEmpty() {
    return rows == 0 || columns == 0;
  }

  /** As messages give it: 3-by-2. */
  public String shape() {
    return rows + "-by-" + columns;
  }

  /** Absent for literals, counters and what is made from them alone. */
  public Optional<GramFormat> format() {
    return kind == Kind.FORMATTED ? Optional.of(entries.format()) : Optional.empty();
  }

  /** The double nearest to entry i, counted down the columns from 0. */
  public double get(int i) {
    return entries().get(i);
  }

  /** Entry i, if it is finite. */
  public Apfloat exact(int i) {
    return entries().exact(i);
  }

  public double[] column(int j) {
    Entries all = entries();
    double[] column = new double[rows];
    for (int i = 0; i < rows; i++) {
      column[i] = all.get(j * rows + i);
    }
    return column;
  }

  public boolean isFinite() {
    Entries all = entries();
    for (int i = 0, size = size(); i < size; i++) {
      if (!all.isFinite(i)) {
        return false;
      }
    }
    return true;
  }

  /** The only entry; {@code what} names the value if it has more. */
  public double scalar(String what) {
    if (!isScalar()) {
      throw new InputException(what + " must be one number, and is " + shape());
    }
    return get(0);
  }
}
