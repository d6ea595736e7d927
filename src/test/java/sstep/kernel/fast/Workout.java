package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.kernel.Combination;
import sstep.kernel.Dot;
import sstep.kernel.Reduced;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Precision;
import sstep.support.Notices;
import sstep.testing.Blocks;

/** A random sequence of every call that a space takes, and all the numbers that come of it. */
final class Workout {
  private static final int VECTORS = 5;

  private final Space space;
  private final SplittableRandom random;
  private final Vec[] vectors = new Vec[VECTORS];
  private final DoubleStream.Builder results = DoubleStream.builder();
  private final boolean eager;

  private Workout(Space space, long seed, boolean eager) {
    this.space = space;
    this.eager = eager;
    random = new SplittableRandom(seed);
    Arrays.setAll(vectors, k -> space.vector(row -> random.nextDouble(-1, 1)));
  }

  /** If {@code eager}, a read after each call keeps the space from holding any back. */
  static double[] run(Space space, long seed, int calls, boolean eager) {
    Workout workout = new Workout(space, seed, eager);
    for (int call = 0; call < calls; call++) {
      workout.call();
      workout.settle();
    }
    for (Vec x : workout.vectors) {
      Arrays.stream(workout.read(x)).forEach(workout.results);
    }
    return workout.results.build().toArray();
  }

  /** Prints the notices, the loops in use, and a hash of the results' bits, for another JVM. */
  public static void main(String[] args) {
    System.out.println(fingerprint(System.out::println));
  }

  static String fingerprint(Notices notices) {
    LoopsProvider.choose(0, notices);
    Loops loops = LoopsProvider.simd();
    WholeMatrix matrix = new WholeMatrix(Structure.NEARLY_BANDED.matrix(613));
    long hash = 0;
    for (Precision precision : new Precision[] {Precision.UNIFORM, Precision.MIXED}) {
      try (Space space = FastSpace.open(matrix, precision, Scaling.JACOBI, 1, loops)) {
        hash = 31 * hash + Arrays.hashCode(run(space, 1, 40, false));
      }
    }
    return loops.description()
        + "\nbits "
        + hash
        + "\nGram error "
        + GramError.worst(loops, 613, 4);
  }

  private void call() {
    int first = random.nextInt(VECTORS);
    Vec x = vectors[first];
    Vec y = vectors[(first + random.nextInt(1, VECTORS)) % VECTORS];
    Vec any = vectors[random.nextInt(VECTORS)];
    switch (random.nextInt(12)) {
      case 0, 1 -> space.multiply(x, y);
      case 2 -> space.subtractProduct(x, y);
      case 3, 4 -> space.update(random.nextDouble(0.5, 1), x, random.nextInt(2), any);
      case 5 -> space.divide(x, 3, any);
      case 6 -> space.scale(x, any);
      case 7 -> space.unscale(x, any);
      case 8 -> space.residual(any, x, y);
      case 9 -> Arrays.stream(space.dots(Dot.of(x, any), Dot.unscaled(x, y))).forEach(results);
      default -> block(x, y, any);
    }
  }

  private void block(Vec left, Vec right, Vec any) {
    int s = random.nextInt(1, 7);
    Interval interval = new Interval(0, space.facts().gershgorin().orElseThrow());
    Block block =
        new Block(
            StandardBasis.SCALED_CHEBYSHEV.recurrence(s, interval), s + 1, random.nextInt(s + 2));
    List<Vec> y = Blocks.basis(space, block, left, right);
    // Every third block takes the Gram matrix of two different sets.
    List<Vec> z = new ArrayList<>(y);
    Collections.rotate(z, s % 3 == 0 ? 1 : 0);
    Reduced reduced = space.gram(z, y, Dot.unscaledSquare(any));
    results.add(reduced.extra()[0]);
    for (int j = 0; j < block.columns(); j++) {
      Arrays.stream(reduced.gram().times(block.unit(j))).forEach(results);
      if (reduced.gram() instanceof DoubleDoubleGram gram) {
        results.add(gram.entry(j, 0).lo());
      }
    }
    double[] c = random.doubles(block.columns(), -1, 1).toArray();
    double[] d = random.doubles(block.columns(), -1, 1).toArray();
    space.combine(y, Combination.set(left, c), new Combination(right, d, random.nextBoolean()));
    Arrays.fill(c, Double.NaN); // The caller may use its arrays again.
  }

  private void settle() {
    if (eager) {
      read(vectors[0]);
    }
  }

  private double[] read(Vec x) {
    double[] entries = new double[space.n()];
    space.read(x, entries);
    return entries;
  }
}
