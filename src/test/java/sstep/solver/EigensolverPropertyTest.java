package sstep.solver;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.kernel.RandomEntries;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.EigenOptions.Variant;
import sstep.solver.EigenOptions.Which;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;
import sstep.testing.Needs;

/** Seeded problems of many kinds, against a dense solver. */
class EigensolverPropertyTest {
  private static final int FIRST = Integer.getInteger("sstep.eigs.first", 0);
  private static final int CASES = Integer.getInteger("sstep.eigs.cases", 60);

  @Test
  void randomProblemsAgreeWithADenseSolver() {
    SoftAssertions all = new SoftAssertions();
    for (int seed = FIRST; seed < FIRST + CASES; seed++) {
      int own = seed;
      all.assertThatCode(() -> checkOne(own)).as("seed %d", seed).doesNotThrowAnyException();
    }
    all.assertAll();
  }

  private static void checkOne(int seed) {
    Random random = new Random(RandomEntries.bits(15, seed));
    int kind = seed % 6;
    double scale = Math.pow(10, random.nextInt(3) == 0 ? random.nextInt(-60, 61) : 0);
    double sign = random.nextInt(5) == 0 ? -1 : 1;
    SymmetricMatrix a = matrix(kind, random).map(value -> sign * scale * value);
    int k = 1 + random.nextInt(random.nextInt(8) == 0 ? a.n() : Math.min(a.n(), 12));
    Which which = List.of(Which.values()).get(random.nextInt(3));
    Variant variant =
        random.nextBoolean() ? Variant.MIXED : List.of(Variant.values()).get(random.nextInt(2));
    double tolerance = Math.pow(10, -6 - 2 * random.nextInt(4));
    EigenOptions.Builder options =
        EigenOptions.builder().k(k).which(which).variant(variant).tolerance(tolerance).seed(seed);
    EigenTruth truth;
    boolean withMass = random.nextInt(4) == 0;
    if (withMass) {
      SymmetricMatrix m = mass(a.n(), random);
      options.mass(Systems.api(m));
      truth = new EigenTruth(a, m);
    } else {
      truth = new EigenTruth(a);
    }
    boolean free = random.nextInt(6) == 0;
    LinearOperator operator = free ? LinearOperator.of(a.n(), a::multiply) : Systems.api(a);
    String what =
        "kind %d, n %d, k %d, %s, %s, %s, sign %s, mass %s, free %s"
            .formatted(kind, a.n(), k, which, variant, tolerance, sign, withMass, free);
    truth.check(Eigensolver.solve(operator, options.build()), which, k, tolerance, what);
  }

  private static SymmetricMatrix matrix(int kind, Random random) {
    int n = 1 + random.nextInt(160);
    return switch (kind) {
      case 0, 1, 2 -> Systems.randomSpd(random, n, List.of(Systems.Shape.values()).get(kind), 1);
      case 3 -> components(n, random);
      case 4 ->
          random.nextBoolean()
              ? Poisson.cube(2 + random.nextInt(5), 7).load()
              : Poisson.square(2 + random.nextInt(13), 5).load();
      default -> indefinite(n, random);
    };
  }

  /** The Laplacian of several copies of one random graph, which may itself fall apart. */
  private static SymmetricMatrix components(int n, Random random) {
    int copies = 1 + random.nextInt(5);
    int size = 1 + n / copies;
    double[][] a = new double[copies * size][copies * size];
    for (int edges = random.nextInt(4 * size); edges > 0; edges--) {
      int i = random.nextInt(size);
      int j = random.nextInt(size);
      for (int at = 0; at < a.length; at += size) {
        a[at + i][at + i]++;
        a[at + j][at + j]++;
        a[at + i][at + j]--;
        a[at + j][at + i]--;
      }
    }
    return DenseMatrices.sparse(a);
  }

  private static SymmetricMatrix indefinite(int n, Random random) {
    double[][] a = new double[n][n];
    for (int entries = random.nextInt(6 * n); entries > 0; entries--) {
      a[random.nextInt(n)][random.nextInt(n)] = random.nextGaussian();
    }
    return DenseMatrices.sparse(a);
  }

  /** Lumped or consistent, with densities that vary a hundredfold, in any units. */
  private static SymmetricMatrix mass(int n, Random random) {
    double unit = Math.pow(10, random.nextInt(3) == 0 ? random.nextInt(-60, 61) : 0);
    double coupling = random.nextInt(2);
    double[][] m = new double[n][n];
    m[0][0] = unit;
    for (int i = 1; i < n; i++) {
      double element = unit * Math.pow(100, random.nextDouble());
      m[i - 1][i - 1] += 2 * element;
      m[i][i] += 2 * element;
      m[i][i - 1] = coupling * element;
    }
    return DenseMatrices.sparse(m);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nos4",
        "lund_b",
        "nos5",
        "nos6",
        "494_bus",
        "1138_bus",
        "bcsstk03",
        "bcsstk14",
        "mesh3e1"
      })
  void bothEndsOfACataloguedMatrixAgreeWithADenseSolver(String name) {
    SymmetricMatrix a = MatrixFiles.read(Needs.matrix(name), Notices.IGNORED);
    EigenTruth truth = new EigenTruth(a);
    for (Which which : Which.values()) {
      EigenResult result =
          Eigensolver.solve(Systems.api(a), EigenOptions.builder().k(10).which(which).build());
      truth.check(result, which, 10, 1e-8, name + " " + which);
    }
  }
}
