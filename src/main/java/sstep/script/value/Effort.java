package sstep.script.value;

import sstep.matrix.SymmetricMatrix;
import sstep.precision.DecimalFormat;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.support.InputException;
import sstep.support.Memory;

/** Counts what a method file spends, and refuses what is past the limits. */
public final class Effort {
  /** The work between two steps on a small matrix, in fp64 operations: a few seconds. */
  private static final double LEAST_ALLOWANCE = 1e9;

  /** What a row and a nonzero add. At s = 64 a block takes 3·10⁴ a row, and 129 a nonzero. */
  private static final double PER_ROW = 1e5;

  private static final double PER_NONZERO = 1e3;

  /** Interpreting an operation costs about as much as this many entries of it. */
  private static final double INTERPRETING = 50;

  /** One matrix may take this share of the heap, since an operation needs several. */
  private static final double HEAP_SHARE = 0.25;

  private static final double MOST_ENTRIES = 1 << 30;

  private final double allowance;
  private final double mostBytes;
  private double spent;
  private long reductions;
  private long matvecs;

  /** With the work between two steps, and the bytes of one matrix. */
  public Effort(double allowance, double mostBytes) {
    this.allowance = allowance;
    this.mostBytes = mostBytes;
  }

  /** For a run on this matrix, whose widest format is given. */
  public static Effort of(SymmetricMatrix a, GramFormat widest) {
    return new Effort(
        LEAST_ALLOWANCE + cost(widest) * (PER_ROW * a.n() + PER_NONZERO * a.nonzeros()),
        HEAP_SHARE * Memory.budget());
  }

  static Effort unlimited() {
    return new Effort(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The time of an operation, roughly, in those of fp64. */
  private static double cost(GramFormat format) {
    return format instanceof DecimalFormat ? 100 + format.bits() : format instanceof Format ? 1 : 5;
  }

  /** What an entry takes of the heap. */
  public static double bytes(GramFormat format) {
    return format instanceof DecimalFormat
        ? 200 + format.bits()
        : format instanceof Format ? 8 : 16;
  }

  /** The most entries that a matrix may have. */
  long mostEntries(GramFormat format) {
    return (long) Math.min(MOST_ENTRIES, mostBytes / bytes(format));
  }

  void allocate(long entries, GramFormat format) {
    if (entries > mostEntries(format)) {
      throw new InputException(
          "a matrix of %d entries is past the limit of %d, which is a quarter of the heap (SSTEP_HEAP)"
              .formatted(entries, mostEntries(format)));
    }
    spend((double) entries, format);
  }

  /** Call it before the work, so that too much of it is refused at once. */
  void spend(double operations, GramFormat format) {
    spent += INTERPRETING + operations * cost(format);
    if (spent > allowance) {
      throw new InputException(
          "the work since the last call of step is past the limit of %d million operations; does a loop never end?"
              .formatted(Math.round(allowance / 1e6)));
    }
  }

  /** A statement, or a turn of a loop. */
  public void interpret() {
    spend(0, Format.FP64);
  }

  /** A basis is to be measured, which takes its Gram matrix in double-double. */
  public void measure(Value basis) {
    spend((double) basis.size() * basis.columns(), Format.FP64);
  }

  /** M is applied, which is taken to cost a few products with A. */
  public void precondition(SymmetricMatrix a) {
    spend(4.0 * a.nonzeros(), Format.FP64);
  }

  /** A step has been reported, so the allowance starts anew. */
  public void stepped() {
    spent = 0;
  }

  /** The depth of a sum over the rows of A whose terms have this depth. */
  long reduce(long depth) {
    reductions = Math.max(reductions, depth + 1);
    return depth + 1;
  }

  public void countMatvecs(long columns) {
    matvecs += columns;
  }

  /** The longest chain so far of sums over the rows of A, each of which needs the one before. */
  public long reductions() {
    return reductions;
  }

  public long matvecs() {
    return matvecs;
  }
}
