package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sstep.basis.Block;
import sstep.kernel.Combination;
import sstep.kernel.Communicator;
import sstep.kernel.Cross;
import sstep.kernel.Dot;
import sstep.kernel.MatrixFacts;
import sstep.kernel.MatrixFree;
import sstep.kernel.Numbering;
import sstep.kernel.Operator;
import sstep.kernel.OwnRows;
import sstep.kernel.PendingSum;
import sstep.kernel.Reduced;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * The space for large problems: fp64, with SIMD, threads and cache blocking, on one rank's share of
 * an operator. Its results are the same bits for any number of threads and any SIMD width.
 */
public final class FastSpace implements Space {
  /** Each thread gets at least this many rows, which repays waking it. */
  private static final int ROWS_PER_THREAD = Tiling.SEGMENT;

  /** Leaves room for a vector's padding in {@link Loops#MOST_ENTRIES}. */
  private static final int MOST_ROWS = 1_000_000_000;

  private final int n;
  private final Communicator communicator;
  private final Precision precision;
  private final Team team;
  private final Loops loops;
  private final Tiling tiling;
  private final Rows rows;
  private final Operations operations;
  private final GramSums gram;
  private Products products;
  private int vectors;
  private long matvecs;

  /**
   * Opens a space on at most this many threads. Every rank calls it: for a matrix with entries it
   * makes one reduction. A matrix-free operator is never scaled.
   */
  public static FastSpace open(
      Operator operator, Precision precision, Scaling scaling, int threads, Notices notices) {
    if (!serves(precision)) {
      throw new InputException(
          "the fast kernels serve fp64/fp64 and fp64/dd, not "
              + precision.label()
              + "; the reference kernels take any pair");
    }
    if (Tiling.of(operator).rows() > MOST_ROWS) {
      throw new InputException(
          "the fast kernels are limited to " + MOST_ROWS + " rows in a process; use more ranks");
    }
    return open(
        operator, precision, scaling, threads, LoopsProvider.choose(operator.ownedRows(), notices));
  }

  static FastSpace open(
      Operator operator, Precision precision, Scaling scaling, int threads, Loops loops) {
    Team team = new Team(Math.max(1, Math.min(threads, operator.ownedRows() / ROWS_PER_THREAD)));
    try {
      return new FastSpace(operator, precision, scaling, team, loops);
    } catch (RuntimeException | Error e) {
      team.close();
      throw e;
    }
  }

  /** The kernel calls in this JVM that found their SIMD code not yet compiled. */
  public static long coldCalls() {
    return LoopsProvider.coldCalls();
  }

  public static boolean serves(Precision precision) {
    return precision.equals(Precision.UNIFORM) || precision.equals(Precision.MIXED);
  }

  /** At most about how many bytes a space with so many vectors takes, beside its source. */
  public static double bytes(long n, long nonzeros, int vectors) {
    return SymmetricMatrix.bytes(n, nonzeros) + (vectors + 2) * Column.bytes(n);
  }

  private FastSpace(
      Operator operator, Precision precision, Scaling scaling, Team team, Loops loops) {
    this.precision = precision;
    this.team = team;
    this.loops = loops;
    n = operator.globalRows();
    communicator = operator.communicator();
    tiling = Tiling.of(operator);
    operations = new Operations(loops);
    gram = new GramSums(loops, !precision.isUniform(), tiling.segments());
    StructureSample sample = null;
    Reordering reordering = null;
    if (operator instanceof Slice slice && communicator.size() == 1) {
      sample = new StructureSample(slice.local());
      reordering = Reordering.ifItPays(slice.local(), sample).orElse(null);
    }
    rows = new Rows(tiling, operator.firstRow(), operator.numbering(), reordering);
    products = products(operator, scaling, sample);
  }

  private FastSpace(FastSpace other, Operator operator, Scaling scaling) {
    n = other.n;
    communicator = other.communicator;
    precision = other.precision;
    team = other.team;
    loops = other.loops;
    tiling = other.tiling;
    rows = other.rows;
    operations = other.operations;
    gram = other.gram;
    vectors = other.vectors;
    products = products(operator, scaling, null);
  }

  /**
   * A space for another operator on the same rows. Each takes the other's vectors, and their calls
   * run in the order in which they are made. They share their threads, so closing one closes both.
   * Collective, as {@link #open} is.
   */
  public FastSpace sharing(Operator operator, Scaling scaling) {
    return new FastSpace(this, operator, scaling);
  }

  private Products products(Operator operator, Scaling scaling, @Nullable StructureSample known) {
    if (operator instanceof Slice slice) {
      StructureSample sample = known == null ? new StructureSample(slice.local()) : known;
      return new StoredProducts(slice, sample, rows, scaling, team, operations);
    }
    return new MappedProducts(((MatrixFree) operator).map(), this, tiling, team);
  }

  /**
   * Goes over to another operator on the same rows, and keeps the vectors, the threads and the
   * order of the rows. Collective, as {@link #open} is.
   */
  public void replace(Operator operator, Scaling scaling) {
    pipeline().flush();
    products = products(operator, scaling, null);
  }

  /**
   * Frees a movable matrix's rows if its entries can be read back from the layout, and returns
   * whether it did.
   */
  public boolean takeOverMatrix() {
    return products instanceof StoredProducts stored && stored.takeOverMatrix(team);
  }

  /** The layout and the instructions in use, for people. */
  public String description() {
    return products.description() + ", " + loops.description();
  }

  /** The bytes of a stored matrix that one product reads. */
  public double productBytes() {
    return ((StoredProducts) products).productBytes();
  }

  /** The threads in use: fewer than were asked for if the matrix is small. */
  public int threads() {
    return team.size();
  }

  /** Times each kernel from now on, which slows them a little. */
  public Profile startProfile() {
    return pipeline().startProfile();
  }

  private Pipeline pipeline() {
    return products.pipeline();
  }

  @Override
  public int n() {
    return n;
  }

  @Override
  public Numbering numbering() {
    return rows.numbering;
  }

  @Override
  public int ownedRows() {
    return tiling.ownedTo() - tiling.ownedFrom();
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public MatrixFacts facts() {
    return products.facts();
  }

  @Override
  public Vec vector() {
    return Column.zeros(tiling.rows(), vectors++);
  }

  @Override
  public List<Vec> vectors(int count) {
    Vec[] made = new Vec[count];
    team.forEach(count, (k, part) -> made[k] = Column.zeros(tiling.rows(), vectors + k));
    vectors += count;
    return List.of(made);
  }

  @Override
  public void write(IntToDoubleFunction byGlobalRow, Vec x) {
    pipeline().flush();
    rows.write(byGlobalRow, (Column) x);
  }

  @Override
  public void write(double[] owned, Vec x) {
    pipeline().flush();
    rows.write(owned, (Column) x);
  }

  @Override
  public void read(Vec x, double[] owned) {
    pipeline().flush();
    rows.read((Column) x, owned);
  }

  @Override
  public void multiply(Vec x, Vec y) {
    product(Shift.PRODUCT, new Term((Column) x, (Column) x, (Column) y));
  }

  @Override
  public void subtractProduct(Vec x, Vec y) {
    product(Shift.DIFFERENCE, new Term((Column) x, (Column) y, (Column) y));
  }

  private void product(Shift shift, Term term) {
    products.multiply(Kernel.PRODUCT, List.of(shift), List.of(List.of(term)));
    matvecs++;
  }

  @Override
  public void update(double a, Vec x, double b, Vec y) {
    pipeline().add(operations.update(a, (Column) x, b, (Column) y));
  }

  @Override
  public void divide(Vec x, double divisor, Vec y) {
    pipeline().add(operations.divide((Column) x, divisor, (Column) y));
  }

  @Override
  public void scale(Vec x, Vec y) {
    Column scaling = products.scaling();
    if (scaling == null) {
      copy(x, y);
    } else {
      pipeline().add(operations.multiply((Column) x, scaling, (Column) y));
    }
  }

  @Override
  public void unscale(Vec x, Vec y) {
    Column scaling = products.scaling();
    if (scaling == null) {
      copy(x, y);
    } else {
      pipeline().add(operations.divide((Column) x, scaling, (Column) y));
    }
  }

  /** y_i = x_i·factors_i. */
  public void multiplyEntries(Vec x, Vec factors, Vec y) {
    pipeline().add(operations.multiply((Column) x, (Column) factors, (Column) y));
  }

  /** y_i = x_i/divisors_i. */
  public void divideEntries(Vec x, Vec divisors, Vec y) {
    pipeline().add(operations.divide((Column) x, (Column) divisors, (Column) y));
  }

  @Override
  public void residual(Vec b, Vec x, Vec t) {
    products.residual((Column) b, (Column) x, (Column) t);
    matvecs++;
  }

  @Override
  public double[] dots(Dot... dots) {
    double[] totals = ownShares(dots);
    communicator.sum(totals);
    return totals;
  }

  @Override
  public Supplier<double[]> startDots(Dot... dots) {
    if (communicator.size() == 1) {
      return () -> dots(dots); // Nothing travels, so the calls meanwhile may join the same sweep.
    }
    double[] totals = ownShares(dots);
    PendingSum pending = communicator.startSum(totals);
    pipeline().keepMoving(pending);
    return () -> {
      pipeline().flush();
      pipeline().keepMoving(PendingSum.DONE);
      pending.await();
      return totals;
    };
  }

  private double[] ownShares(Dot[] dots) {
    DotSums sums = new DotSums(loops, dots, products::divisors, tiling.segments());
    pipeline().sum(List.of(sums));
    double[] totals = new double[dots.length];
    sums.total(totals, 0);
    return totals;
  }

  @Override
  public void powers(Block block, List<Vec> basis) {
    List<Column> y = columns(basis);
    List<Shift> shifts = new ArrayList<>();
    List<List<Term>> levels = new ArrayList<>();
    for (int level = 0; level < block.left() - 1; level++) {
      Shift shift = Shift.of(block.recurrence().step(level));
      shifts.add(shift);
      levels.add(
          level < block.right() - 1
              ? List.of(term(y, level, shift), term(y, block.left() + level, shift))
              : List.of(term(y, level, shift)));
    }
    products.multiply(Kernel.BASIS, shifts, levels);
    matvecs += block.products();
  }

  private static Term term(List<Column> y, int j, Shift shift) {
    return new Term(y.get(j), y.get(shift.b() == 0 ? j : j - 1), y.get(j + 1));
  }

  @Override
  public Reduced gram(List<Vec> z, List<Vec> y, List<Cross> crosses, Dot... extra) {
    gram.select(columns(z), columns(y));
    DotSums dots = new DotSums(loops, extra, products::divisors, tiling.segments());
    BlockSums sums = new BlockSums(gram, crosses, this::crossSums, dots);
    pipeline().sum(sums.summations());
    return sums.reduce(communicator, !precision.isUniform());
  }

  private GramSums crossSums(Cross cross) {
    boolean extended = cross.wide() && !precision.isUniform();
    return GramSums.cross(
        loops, extended, tiling.segments(), columns(cross.q()), columns(cross.y()));
  }

  @Override
  public void combine(List<Vec> y, Combination... combinations) {
    pipeline().add(Recovery.of(loops, columns(y), combinations));
  }

  private static List<Column> columns(List<Vec> vectors) {
    return vectors.stream().map(Column.class::cast).toList();
  }

  @Override
  public OwnRows ownRows() {
    return ((StoredProducts) products).ownRows(team);
  }

  @Override
  public long reductions() {
    return communicator.collectives();
  }

  @Override
  public long matvecs() {
    return matvecs;
  }

  @Override
  public void close() {
    team.close();
  }
}
