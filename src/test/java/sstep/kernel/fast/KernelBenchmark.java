package sstep.kernel.fast;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sstep.kernel.Combination;
import sstep.kernel.Dot;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;

/** Each kernel on one thread and one segment that stays in the cache, in nanoseconds a row. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(4096)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseG1GC",
      "-XX:G1HeapRegionSize=1m"
    })
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int GRID = 48;
  private static final int N = GRID * GRID * GRID;
  private static final int SEGMENT = 8;
  private static final int COLUMNS = 17;
  private static final Tiling TILING = new Tiling(N, 0, N);
  private static final Shift SHIFT = new Shift(1, 0.5, 0.25);

  @Param({"simd", "scalar"})
  public String loops;

  private final Scratch scratch = new Scratch(true);
  private Loops chosen;
  private Operation update;
  private Operation recovery;
  private DotSums dot;
  private GramSums uniform;
  private GramSums mixed;

  @Setup
  public void setUp() {
    chosen = loops.equals("simd") ? LoopsProvider.simd() : new Loops();
    List<Column> y = IntStream.range(0, COLUMNS).mapToObj(KernelBenchmark::random).toList();
    Operations operations = new Operations(chosen);
    double[] c = new SplittableRandom(1).doubles(COLUMNS).toArray();
    update = operations.update(0.5, y.get(0), 0.5, random(20));
    recovery =
        Recovery.of(chosen, y, Combination.set(random(21), c), Combination.set(random(22), c));
    dot =
        new DotSums(
            chosen, new Dot[] {Dot.of(y.get(0), y.get(1))}, any -> List.of(), TILING.segments());
    uniform = new GramSums(chosen, false, TILING.segments());
    mixed = new GramSums(chosen, true, TILING.segments());
    uniform.select(y, y);
    mixed.select(y, y);
  }

  /** The products on one matrix. */
  @State(Scope.Thread)
  public static class Products {
    @Param({"7-point", "27-point", "irregular"})
    public String matrix;

    private Operation one;
    private Operation two;

    @Setup
    public void setUp(KernelBenchmark outer) {
      MatrixSource source =
          matrix.equals("irregular")
              ? Structure.IRREGULAR.matrix(N)
              : Poisson.cube(GRID, matrix.equals("7-point") ? 7 : 27);
      Operations operations = new Operations(outer.chosen);
      Layout layout = layout(source);
      Term left = new Term(random(0), random(1), random(2));
      Term right = new Term(random(3), random(4), random(5));
      one = operations.product(layout, Kernel.BASIS, SHIFT, List.of(left), 0);
      two = operations.product(layout, Kernel.BASIS, SHIFT, List.of(left, right), 0);
    }
  }

  @Benchmark
  public void product(Products products) {
    run(products.one);
  }

  @Benchmark
  public void twoProducts(Products products) {
    run(products.two);
  }

  @Benchmark
  public void update() {
    run(update);
  }

  @Benchmark
  public void recovery() {
    run(recovery);
  }

  @Benchmark
  public void dot() {
    sum(dot);
  }

  @Benchmark
  public void gramFp64() {
    sum(uniform);
  }

  @Benchmark
  public void gramDoubleDouble() {
    sum(mixed);
  }

  private void run(Operation operation) {
    for (int tile = TILING.firstTile(SEGMENT); tile < TILING.firstTile(SEGMENT + 1); tile++) {
      operation.body().run(tile, TILING.firstRow(tile), TILING.firstRow(tile + 1), scratch);
    }
  }

  private void sum(Summation summation) {
    summation.sum(SEGMENT, TILING.segmentStart(SEGMENT), TILING.segmentStart(SEGMENT + 1), scratch);
  }

  private static Layout layout(MatrixSource matrix) {
    StructureSample survey = new StructureSample(matrix);
    return new Layout(matrix, survey.diagonals, survey.repetitive, null, TILING, new Team(1));
  }

  private static Column random(int serial) {
    Column column = Column.zeros(N, serial);
    SplittableRandom random = new SplittableRandom(serial);
    IntStream.range(0, N).forEach(row -> column.set(row, random.nextDouble(-1, 1)));
    return column;
  }
}
