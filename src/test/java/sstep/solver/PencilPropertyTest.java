package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import sstep.kernel.RandomEntries;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;
import sstep.solver.EigenOptions.Which;
import sstep.solver.EigenResult.Verification;
import sstep.testing.DenseMatrices;

/** Seeded structures with awkward masses, targets, bands and buckling, against a dense solver. */
class PencilPropertyTest {
  private static final int FIRST = Integer.getInteger("sstep.eigs.first", 0);
  private static final int CASES = Integer.getInteger("sstep.eigs.cases", 40);

  /**
   * Copies of one random network of springs, so that eigenvalues are multiple.
   *
   * @param values the finite eigenvalues, ascending
   * @param zero the size below which one counts as 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Structure(
      SymmetricMatrix k, SymmetricMatrix m, double[] values, double zero, String what) {
    static Structure of(Random random) {
      int size = 2 + random.nextInt(50);
      int copies = 1 + random.nextInt(4);
      boolean free = random.nextInt(3) == 0;
      int kind = random.nextInt(5);
      double[][] k = springs(size, free, random);
      double[][] m = masses(size, kind, random);
      double[] one = EigenTruth.finite(DenseMatrices.sparse(k), DenseMatrices.sparse(m));
      double stiff = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(-40, 41)) : 1;
      double heavy = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(-40, 41)) : 1;
      int empty = random.nextInt(4) == 0 ? 3 : 0;
      double[] values = new double[one.length * copies];
      Arrays.setAll(values, i -> one[i / copies] * stiff / heavy);
      return new Structure(
          repeated(k, copies, empty, stiff),
          repeated(m, copies, empty, heavy),
          values,
          1e-11 * stiff / heavy,
          "%d x %d rows, %d empty, free %s, mass %d".formatted(copies, size, empty, free, kind));
    }

    EigenOptions.Builder options(Random random) {
      return EigenOptions.builder().mass(Systems.api(m)).seed(random.nextLong());
    }

    void check(EigenOptions.Builder options, double[] expected, String how) {
      EigenResult result = Eigensolver.solve(Systems.api(k), options.build());
      assertThat(result.converged()).as("%s, %s: %s", what, how, result.explanation()).isTrue();
      assertThat(result.values()).as("%s, %s", what, how).hasSameSizeAs(expected);
      for (int j = 0; j < expected.length; j++) {
        assertThat(result.values()[j])
            .as("%s, %s: value %d", what, how, j)
            .isCloseTo(expected[j], within(1e-7 * Math.abs(expected[j]) + zero));
        double[] mx = new double[k.n()];
        m.multiply(result.vector(j), mx);
        for (int i = 0; i <= j; i++) {
          assertThat(Sum.dot(result.vector(i), mx).hi()).isCloseTo(i == j ? 1 : 0, within(1e-7));
        }
      }
      if (result.factorisations() > 0 && result.shift().isPresent()) {
        assertThat(result.verifiedBy()).as("%s, %s", what, how).contains(Verification.INERTIA);
      }
    }
  }

  private static double[][] springs(int n, boolean free, Random random) {
    double[][] k = new double[n][n];
    k[0][0] = free ? 0 : 1;
    for (int spring = 1; spring < 2 * n; spring++) {
      int i = spring < n ? spring : random.nextInt(n);
      int j = Math.max(0, i - 1 - random.nextInt(4));
      double stiffness = i == j ? 0 : Math.pow(100, random.nextDouble());
      k[i][i] += stiffness;
      k[j][j] += stiffness;
      k[i][j] -= stiffness;
      k[j][i] -= stiffness;
    }
    return k;
  }

  /** Lumped, consistent, lumped with zeros, consistent with zeros, and of half the rank. */
  private static double[][] masses(int n, int kind, Random random) {
    double[][] m = new double[n][n];
    for (int i = 1; i < n; i += kind < 2 ? 1 : 2 + (kind < 4 ? random.nextInt(3) : 0)) {
      double element = Math.pow(10, random.nextDouble());
      m[i - 1][i - 1] += element;
      m[i][i] += element;
      m[i][i - 1] = kind == 4 ? element : kind % 2 * element / 2;
      m[i - 1][i] = m[i][i - 1];
    }
    return m;
  }

  private static SymmetricMatrix repeated(double[][] one, int copies, int empty, double unit) {
    double[][] all = new double[empty + copies * one.length][empty + copies * one.length];
    for (int at = empty; at < all.length; at += one.length) {
      for (int i = 0; i < one.length; i++) {
        System.arraycopy(one[i], 0, all[at + i], at, one.length);
      }
    }
    return DenseMatrices.sparse(all).map(value -> unit * value);
  }

  private static void forSeeds(IntConsumer check) {
    SoftAssertions all = new SoftAssertions();
    for (int seed = FIRST; seed < FIRST + CASES; seed++) {
      int own = seed;
      all.assertThatCode(() -> check.accept(own)).as("seed %d", seed).doesNotThrowAnyException();
    }
    all.assertAll();
  }

  private static double[] best(double[] values, int k, DoubleUnaryOperator distance) {
    return Arrays.stream(values)
        .boxed()
        .sorted(Comparator.comparingDouble(distance::applyAsDouble))
        .limit(k)
        .mapToDouble(value -> value)
        .sorted()
        .toArray();
  }

  @Test
  void bothEndsLeaveInfiniteEigenvaluesOut() {
    forSeeds(
        seed -> {
          Random random = new Random(RandomEntries.bits(1, seed));
          Structure s = Structure.of(random);
          int finite = s.values.length;
          int k = 1 + random.nextInt(random.nextInt(5) == 0 ? finite : Math.min(12, finite));
          double[] lowest = best(s.values, k, value -> value);
          s.check(s.options(random).k(k).which(Which.SMALLEST), lowest, "lowest " + k);
          s.check(
              s.options(random)
                  .k(k)
                  .which(Which.SMALLEST)
                  .preconditioner(SolveOptions.Preconditioner.JACOBI),
              lowest,
              "by CG " + k);
          s.check(s.options(random).k(k), best(s.values, k, value -> -value), "highest " + k);
          if (finite < s.k.n()) {
            EigenOptions tooMany = s.options(random).k(finite + 1).which(Which.SMALLEST).build();
            assertThatThrownBy(() -> Eigensolver.solve(Systems.api(s.k), tooMany), s.what)
                .hasMessageContaining("eigenvalues are finite");
          }
        });
  }

  @Test
  void aTargetMayBeAnEigenvalue() {
    forSeeds(
        seed -> {
          Random random = new Random(RandomEntries.bits(2, seed));
          Structure s = Structure.of(random);
          int k = 1 + random.nextInt(Math.min(12, s.values.length));
          double hit = s.values[random.nextInt(s.values.length)];
          double miss = new double[] {0, 0, 1e-13, 1e-9, 1e-5, 0.3}[random.nextInt(6)];
          double target = Math.abs(hit) < s.zero ? 0 : hit * (1 + miss);
          s.check(
              s.options(random).k(k).near(target),
              best(s.values, k, value -> Math.abs(value - target)),
              "%d near %s (miss %s)".formatted(k, target, miss));
        });
  }

  @Test
  void aBandHoldsItsEndsAndEveryCopy() {
    forSeeds(
        seed -> {
          Random random = new Random(RandomEntries.bits(3, seed));
          Structure s = Structure.of(random);
          int from = random.nextBoolean() ? 0 : random.nextInt(s.values.length);
          double first = s.values[from];
          double last = s.values[random.nextInt(from, s.values.length)];
          double low = first < s.zero ? 0 : first * (random.nextBoolean() ? 1 : 0.9);
          double high = last < s.zero ? 0 : last * new double[] {1, 1.1, 1e20}[random.nextInt(3)];
          double[] inside =
              Arrays.stream(s.values).filter(v -> v > low - s.zero && v < high + s.zero).toArray();
          s.check(s.options(random).between(low, high), inside, "from " + low + " to " + high);
        });
  }

  @Test
  void bucklingTakesBothSigns() {
    forSeeds(
        seed -> {
          Random random = new Random(RandomEntries.bits(4, seed));
          int n = 6 + random.nextInt(120);
          SymmetricMatrix k = DenseMatrices.sparse(springs(n, false, random));
          SymmetricMatrix g =
              DenseMatrices.sparse(springs(n, true, random))
                  .map((i, j, v) -> Math.max(i, j) > 2 * n / 3 ? 0 : i + j < n / 2 ? -v : v);
          double[] loads =
              Arrays.stream(new EigenTruth(g, k).values()).map(inverse -> 1 / inverse).toArray();
          int count = 1 + random.nextInt(Math.min(8, n / 2));
          EigenOptions.Builder options = EigenOptions.builder().k(count).buckling(Systems.api(g));
          boolean byCg = seed % 4 == 0;
          if (byCg) {
            options.preconditioner(SolveOptions.Preconditioner.IC);
          }
          EigenResult result = Eigensolver.solve(Systems.api(k), options.build());
          assertThat(result.verifiedBy())
              .as(result.explanation())
              .contains(byCg ? Verification.RANDOM_STARTS : Verification.INERTIA);
          double[] expected = best(loads, count, Math::abs);
          for (int j = 0; j < count; j++) {
            assertThat(result.values()[j] / expected[j]).isCloseTo(1, within(1e-8));
          }
        });
  }
}
