package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.io.MatrixFiles;
import sstep.kernel.RandomEntries;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.EigenOptions.Variant;
import sstep.solver.EigenOptions.Which;
import sstep.solver.EigenResult.Verification;
import sstep.support.Notices;

/** A small residual does not show that nothing lies beyond. */
class MissedEigenvalueTest {
  private static final int FIRST = Integer.getInteger("sstep.eigs.first", 0);
  private static final int CASES = Integer.getInteger("sstep.eigs.cases", 80);

  private static SparseMatrix diagonal(double[] entries) {
    return Systems.api(MatrixSum.identity(entries.length).map((i, j, one) -> entries[i]));
  }

  @Test
  void outliersCopiesAndClosePairsAreFound() {
    SoftAssertions all = new SoftAssertions();
    for (int seed = FIRST; seed < FIRST + CASES; seed++) {
      int own = seed;
      all.assertThatCode(() -> hideAndSeek(own)).as("seed %d", seed).doesNotThrowAnyException();
    }
    all.assertAll();
  }

  /** The bulk is a narrow cluster, or spread out below a cluster. A few values rise above it. */
  private static void hideAndSeek(int seed) {
    Random random = new Random(RandomEntries.bits(20, seed));
    int n = (int) Math.pow(10, random.nextDouble(1.3, 4));
    double tolerance = Math.pow(10, -random.nextInt(2, 12));
    double width = tolerance * Math.pow(10, -random.nextInt(1, 8));
    double spread = random.nextBoolean() ? 0 : random.nextDouble();
    double[] values = new double[n];
    Arrays.setAll(
        values, i -> random.nextDouble() < spread ? 0.8 * random.nextDouble() : 1 + width * i / n);
    boolean check = random.nextInt(4) > 0;
    double value = 1;
    for (int raised = random.nextInt(1, 8); raised > 0; raised--) {
      boolean copy = check && value > 1 && random.nextInt(3) == 0;
      value *= copy ? 1 : 1 + Math.min(0.5, tolerance * Math.pow(10, random.nextDouble(0.5, 4)));
      values[random.nextInt(n)] = value;
    }
    double sign = random.nextBoolean() ? 1 : -1;
    double[] weights = random.doubles(n, 1, 100).toArray();
    boolean withMass = random.nextInt(4) == 0;
    double[] entries = new double[n];
    Arrays.setAll(entries, i -> sign * values[i] * (withMass ? weights[i] : 1));
    Arrays.sort(values);
    int above = (int) Arrays.stream(values).filter(v -> v > 1 + width).count();
    int k = 1 + random.nextInt(check ? 8 : above + 1);
    EigenOptions.Builder options =
        EigenOptions.builder()
            .k(k)
            .which(sign > 0 ? Which.LARGEST : Which.SMALLEST)
            .tolerance(tolerance)
            .checkMultiplicity(check)
            .variant(List.of(Variant.values()).get(random.nextInt(3)))
            .seed(seed);
    if (withMass) {
      options.mass(weights);
    }
    EigenResult result = Eigensolver.solve(diagonal(entries), options.build());
    String what = "n %d, k %d, tolerance %s, check %s".formatted(n, k, tolerance, check);
    assertThat(result.converged()).as("%s: %s", what, result.explanation()).isTrue();
    double[] found = Arrays.stream(result.values()).map(v -> sign * v).sorted().toArray();
    for (int j = 0; j < k; j++) {
      assertThat(found[j] / values[n - k + j]).as(what).isCloseTo(1, within(2 * tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"6, 1.000001, 1e-8", "1, 1.1, 1e-3", "1, 1.000000000004, 1e-12"})
  void aFewRaisedValuesAmongAHundredThousand(int k, double raised, double tolerance) {
    int n = 100_000;
    double[] entries = new double[n];
    Arrays.setAll(entries, i -> i % 999 == 1 && i < 999 * k ? raised : 1 + 1e-12 * i / n);
    EigenResult result =
        Eigensolver.solve(
            diagonal(entries), EigenOptions.builder().k(k).tolerance(tolerance).build());
    assertThat(result.verifiedBy()).contains(Verification.RANDOM_STARTS);
    assertThat(result.values()[0]).isCloseTo(raised, within(tolerance));
  }

  @Test
  void aStarsLaplacianHasTheEigenvalueZero() {
    int n = 20_000;
    int[] rows = IntStream.range(0, 2 * n - 1).map(e -> e < n ? e : e - n + 1).toArray();
    int[] columns = IntStream.range(0, 2 * n - 1).map(e -> e < n ? e : 0).toArray();
    double[] values =
        IntStream.range(0, 2 * n - 1).mapToDouble(e -> e == 0 ? n - 1 : e < n ? 1 : -1).toArray();
    EigenResult result =
        Eigensolver.solve(
            SparseMatrix.fromTriplets(n, rows, columns, values),
            EigenOptions.builder().k(1).which(Which.SMALLEST).tolerance(1e-2).build());
    assertThat(result.converged()).as(result.explanation()).isTrue();
    assertThat(result.values()[0]).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "close_K, close_M, LARGEST, 1, 1e-8",
    "many_components, , SMALLEST, 2, 1e-8",
    "wide_weights, , BOTH, 3, 1e-2",
    "saddle, , BOTH, 10, 1e-8"
  })
  void smallProblemsWithCloseOrScatteredValues(
      String name, String mass, Which which, int k, double tolerance) {
    SymmetricMatrix a = read(name);
    EigenTruth truth = mass == null ? new EigenTruth(a) : new EigenTruth(a, read(mass));
    for (int seed = 1; seed <= 5; seed++) {
      EigenOptions.Builder options =
          EigenOptions.builder().k(k).which(which).tolerance(tolerance).seed(seed);
      if (mass != null) {
        options.mass(Systems.api(read(mass)));
      }
      EigenResult result = Eigensolver.solve(Systems.api(a), options.build());
      truth.check(result, which, k, tolerance, name + " " + seed);
      assertThat(result.matvecs()).isLessThan(1000);
    }
  }

  private static SymmetricMatrix read(String name) {
    return MatrixFiles.read(
        Path.of("src/test/resources/sstep/eigs", name + ".mtx"), Notices.IGNORED);
  }
}
