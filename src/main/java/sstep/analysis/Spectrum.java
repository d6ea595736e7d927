package sstep.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.basis.Interval;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.krylov.cg.SpectrumEstimate;
import sstep.krylov.eigen.EigenGoal;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.support.Memory;
import sstep.support.Progress;

/** A matrix's eigenvalues: all of them up to the dense limit, and estimated ends above it. */
public final class Spectrum {
  /** The most rows of a dense decomposition. */
  public static final int DENSE_LIMIT = 2000;

  /** The quotient of two components that counts as a tie in choosing an eigenvector's sign. */
  private static final double TIE = 1 - 1e-9;

  /** The relative error above which an eigenvalue counts as unknown. */
  static final double ROUGH = 1e-3;

  /** What the signs of the eigenvalues are; if they are estimated, what they seem to be. */
  public enum Kind {
    POSITIVE_DEFINITE,
    /** λ_min is within rounding of zero. */
    SINGULAR,
    NOT_DEFINITE
  }

  private final double[] eigenvalues;
  private final Interval interval;
  private final Interval safe;
  private final Kind kind;

  /** An end that is nearer to zero than this is mere rounding error. */
  private final double blur;

  private Spectrum(double[] eigenvalues, Interval interval, Interval safe, Kind kind, double blur) {
    this.eigenvalues = eigenvalues;
    this.interval = interval;
    this.safe = safe;
    this.kind = kind;
    this.blur = blur;
  }

  Spectrum(double[] eigenvalues, Interval interval, Interval safe, double noise) {
    this(
        eigenvalues,
        interval,
        safe,
        interval.low() > noise
            ? Kind.POSITIVE_DEFINITE
            : interval.low() < -noise ? Kind.NOT_DEFINITE : Kind.SINGULAR,
        0);
  }

  public static Spectrum of(SymmetricMatrix a) {
    return of(a, Progress.SILENT);
  }

  public static Spectrum of(SymmetricMatrix a, Progress progress) {
    return of(a, ROUGH, progress);
  }

  /** Takes the further work of {@link Graded} where an end's relative error may exceed this. */
  public static Spectrum of(SymmetricMatrix a, double accuracy, Progress progress) {
    if (isDiagonal(a)) {
      return whole(Arrays.stream(a.diagonal()).sorted().toArray(), 0);
    }
    Spectrum plain = plain(a, progress);
    if (!Graded.is(a) || !plain.isBlurred(a.n(), accuracy)) {
      return plain;
    }
    // A negative definite matrix is turned round, and its spectrum turned back.
    boolean negative = Arrays.stream(a.diagonal()).allMatch(entry -> entry < 0);
    return negative
        ? plain.negated().sharpened(a.map(value -> -value), progress).negated()
        : plain.sharpened(a, progress);
  }

  private static Spectrum plain(SymmetricMatrix a, Progress progress) {
    if (a.n() > DENSE_LIMIT) {
      return estimate(a, progress);
    }
    requireDense(a, 1);
    try (Progress.Task task = progress.start("eigenvalues", 1)) {
      double[] values = Dense.eigenvalues(Dense.of(a));
      task.advance(1);
      return whole(values, noise(a.n(), Vectors.largest(values)));
    }
  }

  static Spectrum whole(double[] values, double noise) {
    Interval exact = new Interval(values[0], values[values.length - 1]);
    return new Spectrum(values, exact, exact, noise);
  }

  /** A computed eigenvalue is uncertain by about √n·ε·‖A‖. */
  static double noise(int n, double norm) {
    return Math.sqrt(n) * Math.ulp(norm);
  }

  private boolean isBlurred(int n, double accuracy) {
    double nearest = Math.min(Math.abs(interval.low()), Math.abs(interval.high()));
    return accuracy * nearest < noise(n, interval.magnitude());
  }

  private Spectrum sharpened(SymmetricMatrix a, Progress progress) {
    Spectrum balanced = plain(Graded.balanced(a), progress);
    if (balanced.safe.low() > 0 && !balanced.isBlurred(a.n(), ROUGH)) {
      if (!estimated()) {
        double[] small = Graded.smallEigenvalues(a, interval.high());
        double[] values = new double[a.n()];
        Arrays.setAll(
            values,
            k -> k < small.length ? small[k] : Math.max(eigenvalues[k], small[small.length - 1]));
        return whole(values, 0);
      }
      double low = Graded.smallestEstimate(a, progress);
      if (low > 0) {
        return new Spectrum(
            eigenvalues, new Interval(low, interval.high()), new Interval(0, safe.high()), 0);
      }
    }
    double unknown = noise(a.n(), interval.magnitude()) / ROUGH;
    return new Spectrum(eigenvalues, interval, safe, balanced.kind, unknown);
  }

  /** For a matrix with a negative diagonal, which cannot be positive definite. */
  private Spectrum negated() {
    return new Spectrum(
        Arrays.stream(eigenvalues).map(value -> -value).sorted().toArray(),
        new Interval(-interval.high(), -interval.low()),
        new Interval(-safe.high(), -safe.low()),
        Kind.NOT_DEFINITE,
        blur);
  }

  /** The ends alone, by Lanczos, whatever the size. */
  public static Spectrum estimate(SymmetricMatrix a, Progress progress) {
    Memory.require(
        SymmetricMatrix.bytes(a.n(), a.nonzeros()) + 48.0 * a.n(), "estimating the spectrum");
    // Lanczos squares the entries, so a matrix near the ends of the range is scaled first.
    double normaliser = Vectors.normaliser(Vectors.largest(a.values()));
    double factor = Math.abs(Math.getExponent(normaliser)) > 200 ? normaliser : 1;
    SymmetricMatrix scaled = factor == 1 ? a : a.map(value -> factor * value);
    try (Progress.Task task = progress.start("estimating the spectrum", -1)) {
      SpectrumEstimate estimate =
          SpectrumEstimate.of(
              new ReferenceSpace(scaled, Precision.UNIFORM, Scaling.NONE), () -> task.advance(1));
      Interval ritz = over(estimate.ritz(), factor);
      return new Spectrum(
          new double[0], ritz, over(estimate.safe(), factor), noise(a.n(), ritz.magnitude()));
    }
  }

  /** Moves estimated ends out to those that the eigensolver finds, which takes far longer. */
  public Spectrum refined(SymmetricMatrix a, Progress progress) {
    if (!estimated() || Double.isNaN(lowest() + highest())) {
      return this;
    }
    double low = ExtremeEigenvalue.of(a, EigenGoal.Which.SMALLEST, progress).orElse(lowest());
    double high = ExtremeEigenvalue.of(a, EigenGoal.Which.LARGEST, progress).orElse(highest());
    Interval ends = new Interval(Math.min(low, lowest()), Math.max(high, highest()));
    // A graded matrix's eigenvalues near zero are known far better than its norm would suggest.
    double noise =
        Graded.is(a)
            ? noise(a.n(), Arrays.stream(a.diagonal()).map(Math::abs).min().orElse(0))
            : noise(a.n(), ends.magnitude());
    return new Spectrum(eigenvalues, ends, safe, noise);
  }

  /** Whether all eigenvalues and eigenvectors can be had. */
  public static boolean isWithinReach(SymmetricMatrix a) {
    return a.n() <= DENSE_LIMIT || isDiagonal(a);
  }

  /**
   * The paper's right-hand side: the normalised sum of the eigenvectors, each signed so that its
   * largest component, or the first of those that tie, is positive.
   */
  public static double[] eigenEqual(SymmetricMatrix a, Progress progress) {
    double[] sum = new double[a.n()];
    if (isDiagonal(a)) {
      Arrays.fill(sum, 1);
      return Vectors.unit(sum);
    }
    requireDense(a, 3);
    try (Progress.Task task = progress.start("eigenvectors", 1)) {
      for (double[] q : eigenvectors(a, progress)) {
        double tie = TIE * Vectors.largest(q);
        double sign =
            Math.signum(Arrays.stream(q).filter(x -> Math.abs(x) >= tie).findFirst().orElse(1));
        Arrays.setAll(sum, i -> sum[i] + sign * q[i]);
      }
      task.advance(1);
    }
    return Vectors.unit(sum);
  }

  private static double[][] eigenvectors(SymmetricMatrix a, Progress progress) {
    double[][] vectors = Dense.eigenvectors(Dense.of(a));
    if (Graded.is(a) && plain(a, progress).isBlurred(a.n(), ROUGH)) {
      Spectrum sharp = of(a, progress);
      if (sharp.kind == Kind.POSITIVE_DEFINITE && sharp.blur == 0) {
        int count = Graded.smallEigenvalues(a, sharp.interval.high()).length;
        System.arraycopy(Graded.smallEigenvectors(a, count), 0, vectors, 0, count);
      }
    }
    return vectors;
  }

  public Kind kind() {
    return kind;
  }

  /** λ_min, to be shown; NaN where a graded matrix's is lost in rounding. */
  public double lowest() {
    return Math.abs(interval.low()) < blur ? Double.NaN : interval.low();
  }

  /** λ_max, likewise. */
  public double highest() {
    return Math.abs(interval.high()) < blur ? Double.NaN : interval.high();
  }

  /** [λ_min, λ_max]; if estimated, the extreme Ritz values, which lie inside. */
  public Interval interval() {
    return interval;
  }

  /** The same, widened by a safety margin if it is estimated. */
  public Interval safe() {
    return safe;
  }

  public boolean estimated() {
    return eigenvalues.length == 0;
  }

  /** The distance from x to the nearest eigenvalue; NaN if they are not known. */
  double distance(double x) {
    if (estimated()) {
      return Double.NaN;
    }
    int found = Arrays.binarySearch(eigenvalues, x);
    int above = Math.min(found >= 0 ? found : -found - 1, eigenvalues.length - 1);
    return Math.min(
        Math.abs(eigenvalues[above] - x), Math.abs(eigenvalues[Math.max(above - 1, 0)] - x));
  }

  static void requireDense(SymmetricMatrix a, int copies) {
    Memory.require(8.0 * copies * a.n() * a.n(), "a dense decomposition with " + a.n() + " rows");
  }

  static boolean isDiagonal(SymmetricMatrix a) {
    int[] start = a.rowStart();
    return a.longestRow() <= 1
        && IntStream.range(0, a.n())
            .allMatch(i -> start[i] == start[i + 1] || a.columns()[start[i]] == i);
  }

  private static Interval over(Interval interval, double factor) {
    return new Interval(interval.low() / factor, interval.high() / factor);
  }

  /** Ascending; none if the spectrum is {@link #estimated}. */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }
}
