package sstep.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;
import sstep.basis.Block;
import sstep.basis.Recurrence.Step;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.precision.GramFactors;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.precision.Stage;
import sstep.precision.Sum;

/**
 * The plain space: one thread, any pair of formats, every operation rounded, and every sum taken
 * from left to right. Its results are the same bits on every JVM.
 */
public final class ReferenceSpace implements Space {
  private final ScaledMatrix matrix;
  private final Precision precision;
  private final Format format;
  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;
  private final Counts counts;

  public ReferenceSpace(SymmetricMatrix matrix, Precision precision, Scaling scaling) {
    this(new ScaledMatrix(matrix, precision.working(), scaling), precision);
  }

  /** On a matrix that is already in the working format, and that other spaces may share. */
  public ReferenceSpace(ScaledMatrix matrix, Precision precision) {
    this(matrix, precision, Stage.RECOVERY, new Counts());
  }

  private ReferenceSpace(ScaledMatrix matrix, Precision precision, Stage stage, Counts counts) {
    this.counts = counts;
    this.matrix = matrix;
    this.precision = precision;
    format = precision.of(stage);
    rowStart = matrix.scaled().rowStart();
    columns = matrix.scaled().columns();
    values = matrix.scaled().values();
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
  public Space forBasis() {
    return new ReferenceSpace(matrix, precision, Stage.BASIS, counts);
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
    assign(y, i -> entries(y)[i] - rowProduct(i, entries(x)));
  }

  @Override
  public void update(double a, Vec x, double b, Vec y) {
    double[] in = entries(x);
    double[] out = entries(y);
    for (int i = 0; i < out.length; i++) {
      out[i] = format.axpby(a, a == 0 ? 0 : in[i], b, b == 0 ? 0 : out[i]);
    }
  }

  @Override
  public void divide(Vec x, double divisor, Vec y) {
    assign(y, i -> entries(x)[i] / divisor);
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
              entries(t)[i] = format.round(matrix.scale(i) * sum.hi());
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
        precision.gram().gram(factors, precision.of(Stage.COORDINATES)),
        crosses.stream().map(this::cross).toList(),
        dots(extra));
  }

  private Cross.Entries cross(Cross cross) {
    double[][] q = entries(cross.q());
    double[][] y = entries(cross.y());
    double[][] high = new double[q.length][y.length];
    double[][] low = new double[q.length][y.length];
    GramFormat sums = cross.wide() ? precision.gram() : format;
    for (int i = 0; i < q.length; i++) {
      for (int j = 0; j < y.length; j++) {
        GramFactors pair = new GramFactors(new double[][] {q[i]}, new double[][] {y[j]});
        DD entry = sums.gram(pair, format).entry(0, 0);
        high[i][j] = entry.hi();
        low[i][j] = entry.lo();
      }
    }
    return new Cross.Entries(high, low);
  }

  @Override
  public void combine(List<Vec> y, Combination... combinations) {
    double[][] basis = entries(y);
    double[] sums = new double[combinations.length];
    for (int i = 0; i < n(); i++) {
      for (int k = 0; k < sums.length; k++) {
        double[] c = combinations[k].c();
        double sum = 0;
        for (int j = 0; j < c.length; j++) {
          if (c[j] != 0) {
            sum = format.round(sum + format.round(c[j] * basis[j][i]));
          }
        }
        sums[k] = sum;
      }
      for (int k = 0; k < sums.length; k++) {
        double[] out = entries(combinations[k].target());
        out[i] = combinations[k].add() ? format.round(out[i] + sums[k]) : sums[k];
      }
    }
  }

  /** A map works in fp64, and its result is rounded once. */
  @Override
  public OwnRows ownRows() {
    return new OwnRows(
        new WholeMatrix(matrix.original()),
        row -> row,
        matrix::scale,
        Workers.ONE,
        (map, x, y) -> {
          map.apply(entries(x), 0, entries(y), 0);
          assign(y, i -> entries(y)[i]);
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
        double shifted = format.axpby(1, rowProduct(i, current), -step.a(), current[i]);
        next[i] = format.round(format.axpby(1, shifted, -step.b(), previous[i]) / step.g());
      }
    }
  }

  private double rowProduct(int i, double[] x) {
    double sum = 0;
    for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
      sum = format.round(sum + format.round(values[k] * x[columns[k]]));
    }
    return sum;
  }

  private double dot(Dot dot) {
    double[] x = entries(dot.x());
    double[] y = entries(dot.y());
    if (!dot.unscaled() && !dot.rowScaled()) {
      return format.dot(x, y);
    }
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double divisor = dot.unscaled() ? matrix.scale(i) : 1;
      divisor *= dot.rowScaled() ? matrix.diagonal(i) / facts().typicalDiagonal() : 1;
      double product = format.round(x[i] / divisor) * format.round(y[i] / divisor);
      sum = format.round(sum + format.round(product));
    }
    return sum;
  }

  private void assign(Vec y, IntToDoubleFunction value) {
    Arrays.setAll(entries(y), i -> format.round(value.applyAsDouble(i)));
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
