package sstep.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import sstep.basis.Block;
import sstep.basis.Recurrence.Step;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.GramFactors;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.precision.Stage;
import sstep.precision.Sum;

/**
 * The plain space: one thread, any formats and rules, and every operation rounded in a fixed order.
 * Its results are the same bits on every JVM.
 */
public final class ReferenceSpace implements Space {
  private final ScaledMatrix matrix;
  private final Precision precision;
  private final Arithmetic working;

  /** That of the stage which this space serves. */
  private final Arithmetic arithmetic;

  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;
  private final Counts counts;

  public ReferenceSpace(SymmetricMatrix matrix, Precision precision, Scaling scaling) {
    this(new ScaledMatrix(matrix, precision.working(), scaling), precision);
  }

  /** On a matrix that is already in the working format, and that other spaces may share. */
  public ReferenceSpace(ScaledMatrix matrix, Precision precision) {
    this(matrix, precision, 0);
  }

  /** The seed starts the stream of stochastic rounding. */
  public ReferenceSpace(ScaledMatrix matrix, Precision precision, long seed) {
    this(
        matrix,
        precision,
        Arithmetic.of(precision.working(), precision.rules(), seed),
        Stage.RECOVERY,
        new Counts());
  }

  private ReferenceSpace(
      ScaledMatrix matrix, Precision precision, Arithmetic working, Stage stage, Counts counts) {
    this.counts = counts;
    this.matrix = matrix;
    this.precision = precision;
    this.working = working;
    arithmetic = working.in(precision.of(stage));
    rowStart = matrix.scaled().rowStart();
    columns = matrix.scaled().columns();
    double[] stored = matrix.scaled().values();
    values =
        stage == Stage.PRECONDITIONER
            ? Arrays.stream(stored).map(arithmetic.format()::round).toArray()
            : stored;
  }

  @Override
  public int n() {
    return rowStart.length - 1;
  }

  @Override
  public Numbering numbering() {
    return Numbering.AS_GIVEN;
  }

  @Override
  public int ownedRows() {
    return n();
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public Arithmetic arithmetic() {
    return working;
  }

  @Override
  public Space forBasis() {
    return new ReferenceSpace(matrix, precision, working, Stage.BASIS, counts);
  }

  @Override
  public Space forPreconditioner() {
    return precision.preconditioner().isEmpty()
        ? this
        : new ReferenceSpace(matrix, precision, working, Stage.PRECONDITIONER, counts);
  }

  @Override
  public MatrixFacts facts() {
    return matrix.facts();
  }

  @Override
  public Vec vector() {
    return new Array(new double[n()]);
  }

  @Override
  public void write(IntToDoubleFunction byGlobalRow, Vec x) {
    assign(x, byGlobalRow);
  }

  @Override
  public void write(double[] owned, Vec x) {
    assign(x, i -> owned[i]);
  }

  @Override
  public void read(Vec x, double[] owned) {
    System.arraycopy(entries(x), 0, owned, 0, n());
  }

  @Override
  public void multiply(Vec x, Vec y) {
    counts.matvecs++;
    double[] in = entries(x);
    double[] out = entries(y);
    for (int i = 0; i < out.length; i++) {
      out[i] = rowProduct(i, in);
    }
  }

  @Override
  public void subtractProduct(Vec x, Vec y) {
    counts.matvecs++;
    Arrays.setAll(entries(y), i -> arithmetic.subtract(entries(y)[i], rowProduct(i, entries(x))));
  }

  @Override
  public void update(double a, Vec x, double b, Vec y) {
    double[] in = entries(x);
    double[] out = entries(y);
    for (int i = 0; i < out.length; i++) {
      out[i] = arithmetic.axpby(a, a == 0 ? 0 : in[i], b, b == 0 ? 0 : out[i]);
    }
  }

  @Override
  public void divide(Vec x, double divisor, Vec y) {
    Arrays.setAll(entries(y), i -> arithmetic.divide(entries(x)[i], divisor));
  }

  @Override
  public void scale(Vec x, Vec y) {
    assign(y, i -> matrix.scale(i) * entries(x)[i]);
  }

  @Override
  public void unscale(Vec x, Vec y) {
    assign(y, i -> entries(x)[i] / matrix.scale(i));
  }

  @Override
  public void residual(Vec b, Vec x, Vec t) {
    counts.matvecs++;
    double[] in = entries(x);
    Sum sum = new Sum();
    matrix
        .original()
        .rows(
            0,
            n(),
            (i, js, as, start, end) -> {
              sum.clear();
              sum.add(entries(b)[i], 0);
              for (int k = start; k < end; k++) {
                sum.addProduct(-as[k], in[js[k]]);
              }
              entries(t)[i] = arithmetic.multiply(matrix.scale(i), sum.hi());
            });
  }

  @Override
  public double[] dots(Dot... dots) {
    counts.reductions++;
    return Arrays.stream(dots).mapToDouble(this::dot).toArray();
  }

  @Override
  public void powers(Block block, List<Vec> y) {
    sequence(block, entries(y.subList(0, block.left())));
    sequence(block, entries(y.subList(block.left(), block.columns())));
    counts.matvecs += block.products();
  }

  @Override
  public Reduced gram(List<Vec> z, List<Vec> y, List<Cross> crosses, Dot... extra) {
    GramFactors factors =
        z.equals(y) ? GramFactors.of(entries(y)) : new GramFactors(entries(z), entries(y));
    return new Reduced(
        precision.gram().gram(factors, arithmetic(Stage.COORDINATES)),
        crosses.stream().map(this::cross).toList(),
        dots(extra));
  }

  private Cross.Entries cross(Cross cross) {
    double[][] q = entries(cross.q());
    double[][] y = entries(cross.y());
    double[][] high = new double[q.length][y.length];
    double[][] low = new double[q.length][y.length];
    GramFormat sums = cross.wide() ? precision.gram() : arithmetic.format();
    for (int i = 0; i < q.length; i++) {
      for (int j = 0; j < y.length; j++) {
        GramFactors pair = new GramFactors(new double[][] {q[i]}, new double[][] {y[j]});
        DD entry = sums.gram(pair, arithmetic).entry(0, 0);
        high[i][j] = entry.hi();
        low[i][j] = entry.lo();
      }
    }
    return new Cross.Entries(high, low);
  }

  @Override
  public void combine(List<Vec> y, Combination... combinations) {
    double[][] basis = entries(y);
    List<double[]> results = Stream.of(combinations).map(c -> combined(basis, c)).toList();
    for (int k = 0; k < combinations.length; k++) {
      System.arraycopy(results.get(k), 0, entries(combinations[k].target()), 0, n());
    }
  }

  /**
   * An observer recovers vectors that the method may recover too. Under stochastic rounding both
   * must get the same bits, and observing must not change the run. So a combination has its own
   * stream, which its coefficients and the reductions so far determine.
   */
  private double[] combined(double[][] basis, Combination combination) {
    double[] c = combination.c();
    int[] used = IntStream.range(0, c.length).filter(j -> c[j] != 0).toArray();
    double[] coefficients = IntStream.of(used).mapToDouble(j -> c[j]).toArray();
    Arithmetic own = arithmetic.branch((counts.reductions << 32) + Arrays.hashCode(coefficients));
    double[] target = entries(combination.target());
    double[][] taken = IntStream.of(used).mapToObj(j -> basis[j]).toArray(double[][]::new);
    double[] result = used.length == 0 ? new double[n()] : own.combination(coefficients, taken);
    for (int i = 0; i < result.length && combination.add(); i++) {
      result[i] = own.add(target[i], result[i]);
    }
    return result;
  }

  /** A map has its own arithmetic; its result is rounded to that of the stored vectors. */
  @Override
  public OwnRows ownRows() {
    return new OwnRows(
        new WholeMatrix(matrix.original()),
        row -> row,
        matrix::scale,
        Workers.ONE,
        (map, x, y) -> {
          map.apply(entries(x), 0, entries(y), 0);
          Arrays.setAll(entries(y), i -> arithmetic.round(entries(y)[i]));
        });
  }

  @Override
  public long reductions() {
    return counts.reductions;
  }

  @Override
  public long matvecs() {
    return counts.matvecs;
  }

  @Override
  public void close() {}

  private void sequence(Block block, double[][] y) {
    for (int j = 0; j + 1 < y.length; j++) {
      Step step = block.recurrence().step(j);
      double[] previous = y[Math.max(j - 1, 0)];
      double[] current = y[j];
      double[] next = y[j + 1];
      for (int i = 0; i < next.length; i++) {
        double shifted =
            arithmetic.add(rowProduct(i, current), arithmetic.multiply(-step.a(), current[i]));
        double sum = arithmetic.add(shifted, arithmetic.multiply(-step.b(), previous[i]));
        next[i] = arithmetic.divide(sum, step.g());
      }
    }
  }

  private double rowProduct(int i, double[] x) {
    return arithmetic.sparseDot(values, columns, rowStart[i], rowStart[i + 1], x);
  }

  private double dot(Dot dot) {
    if (!dot.unscaled() && !dot.rowScaled()) {
      return arithmetic.dot(entries(dot.x()), entries(dot.y()));
    }
    return arithmetic.dot(weighted(dot, entries(dot.x())), weighted(dot, entries(dot.y())));
  }

  private double[] weighted(Dot dot, double[] x) {
    double[] weighted = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double divisor = dot.unscaled() ? matrix.scale(i) : 1;
      divisor *= dot.rowScaled() ? matrix.diagonal(i) / facts().typicalDiagonal() : 1;
      weighted[i] = arithmetic.divide(x[i], divisor);
    }
    return weighted;
  }

  /** Stores data, which are rounded to nearest under any rules. */
  private void assign(Vec y, IntToDoubleFunction value) {
    Arrays.setAll(entries(y), i -> arithmetic.format().round(value.applyAsDouble(i)));
  }

  private static double[] entries(Vec x) {
    return ((Array) x).entries;
  }

  private static double[][] entries(List<Vec> vectors) {
    return vectors.stream().map(ReferenceSpace::entries).toArray(double[][]::new);
  }

  private static final class Array implements Vec {
    final double[] entries;

    Array(double[] entries) {
      this.entries = entries;
    }
  }

  private static final class Counts {
    long reductions;
    long matvecs;
  }
}
