package sstep.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import sstep.kernel.Workers;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.MorleyPlate;
import sstep.matrix.model.Solid;
import sstep.matrix.model.Tetrahedra;

class LdltTest {
  @Test
  void randomMatricesHaveTheInertiaOfADenseSolverAndSmallResiduals() {
    for (int seed = 0; seed < 240; seed++) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(seed % 12 == 0 ? 300 : 60);
      double[][] dense = random(n, random, seed % 5);
      double[] eigenvalues = eigenvalues(dense);
      if (Arrays.stream(eigenvalues).anyMatch(e -> Math.abs(e) < 1e-7)) {
        continue;
      }
      int negative = (int) Arrays.stream(eigenvalues).filter(e -> e < 0).count();
      SymmetricMatrix a = sparse(dense);
      Ldlt factor = SymbolicFactor.of(a).factor(a, Workers.ONE);
      assertThat(factor.inertia())
          .as("seed %s", seed)
          .isEqualTo(new Inertia(n - negative, negative, 0));
      assertThat(backwardError(a, factor, random)).as("seed %s", seed).isLessThan(1e-12);

      double[] units = random.doubles(n, -40, 40).map(e -> Math.pow(10, e)).toArray();
      SymmetricMatrix scaled = a.map((i, j, value) -> units[i] * units[j] * value);
      if (seed % 5 < 2) {
        assertThat(SymbolicFactor.of(a).factor(scaled, Workers.ONE).inertia())
            .as("seed %s in other units", seed)
            .isEqualTo(factor.inertia());
      }
    }
  }

  /** Kinds: definite, any diagonal, a zero diagonal, a saddle point, and a tiny diagonal. */
  private static double[][] random(int n, Random random, int kind) {
    double[][] a = new double[n][n];
    double density = random.nextInt(4) == 0 ? 0.7 : (2 + 6 * random.nextDouble()) / n;
    int free = kind == 3 ? n - n / 3 : n;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < Math.min(i, free); j++) {
        a[i][j] = random.nextDouble() < density || j == i - 1 ? random.nextGaussian() : 0;
        a[j][i] = a[i][j];
      }
    }
    for (int i = 0; i < free; i++) {
      a[i][i] =
          switch (kind) {
            case 0, 3 -> 0.01 + Arrays.stream(a[i]).map(Math::abs).sum();
            case 1 -> random.nextGaussian();
            case 2 -> 0;
            default -> 1e-18 * random.nextGaussian();
          };
    }
    return a;
  }

  @Test
  void shiftsInsideTheSpectrumCountTheEigenvaluesOfTheLaplacian() {
    int grid = 14;
    SymmetricMatrix k = Poisson.cube(grid, 7).load();
    SymmetricMatrix identity = k.map((i, j, a) -> i == j ? 1 : 0);
    double[] line = new double[grid];
    Arrays.setAll(line, i -> k.diagonal()[0] / 3 * (1 - Math.cos(Math.PI * (i + 1) / (grid + 1))));
    SymbolicFactor symbolic = SymbolicFactor.of(k, identity);
    for (double share : new double[] {0.03, 0.37, 0.9001, 1.0003, 1.7}) {
      double shift = share * k.diagonal()[0];
      int below =
          (int)
              IntStream.range(0, k.n())
                  .filter(
                      i -> line[i % grid] + line[i / grid % grid] + line[i / grid / grid] < shift)
                  .count();
      Inertia expected = new Inertia(k.n() - below, below, 0);
      assertThat(symbolic.inertia(k, -shift, identity, threads(3))).isEqualTo(expected);
      Ldlt factor = symbolic.factor(k, -shift, identity, Workers.ONE);
      assertThat(factor.inertia()).isEqualTo(expected);
      SymmetricMatrix shifted = k.map((i, j, a) -> i == j ? a - shift : a);
      assertThat(backwardError(shifted, factor, new Random(1))).isLessThan(1e-11);
    }
  }

  @Test
  void aShiftOnAMultipleEigenvalueGivesThatManyNullPivots() {
    // On a square grid of m points, 4 is an eigenvalue m times, and the rest lie evenly about it.
    SymmetricMatrix a = Poisson.square(12, 5).load().map((i, j, value) -> i == j ? 0 : value);
    assertThat(SymbolicFactor.of(a).factor(a, Workers.ONE).inertia())
        .isEqualTo(new Inertia(66, 66, 12));
  }

  @Test
  void nullPivotsAreSetAsideAndAConsistentSystemIsSolved() {
    double[][] dense = new double[41][41];
    Random random = new Random(3);
    for (int link = 0; link < 200; link++) {
      int half = link % 2 * 20;
      int i = half + random.nextInt(20);
      int j = half + random.nextInt(20);
      double weight = i == j ? 0 : 1 + random.nextInt(9);
      dense[i][i] += weight;
      dense[j][j] += weight;
      dense[i][j] -= weight;
      dense[j][i] -= weight;
    }
    SymmetricMatrix a = sparse(dense);
    Ldlt factor = SymbolicFactor.of(a).factor(a, Workers.ONE);
    assertThat(factor.inertia()).isEqualTo(new Inertia(38, 0, 3));
    assertThat(factor.nullRows()).hasSize(3).endsWith(40);
    assertThat(backwardError(a, factor, random)).isLessThan(1e-14);
    assertThatThrownBy(() -> factor.solveLower(new double[41]))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void theHalfSolvesTurnADefiniteMatrixIntoTheIdentity() {
    SymmetricMatrix a = MorleyPlate.stiffness(9).load();
    Ldlt factor = SymbolicFactor.of(a).factor(a, Workers.ONE);
    double[] x = new Random(1).doubles(a.n()).toArray();
    double[] y = x.clone();
    double[] z = new double[a.n()];
    factor.solveUpper(y);
    a.multiply(y, z);
    factor.solveLower(z);
    assertThat(z).containsExactly(x, within(1e-10));
  }

  @Test
  void theBitsDependNeitherOnTheThreadsNorOnTheOtherVectors() {
    SymmetricMatrix k = Tetrahedra.stiffness(4, 2).load();
    SymmetricMatrix m = Tetrahedra.mass(4, 2).load();
    SymbolicFactor symbolic = SymbolicFactor.of(k, m);
    for (double shift : new double[] {0, 900}) {
      double[][] alone = vectors(k.n());
      Ldlt factor = symbolic.factor(k, -shift, m, Workers.ONE);
      Arrays.stream(alone).forEach(factor::solve);
      for (int count : new int[] {2, 3, 7}) {
        double[][] together = vectors(k.n());
        symbolic.factor(k, -shift, m, threads(count)).solve(together);
        assertThat(together).isDeepEqualTo(alone);
      }
    }
  }

  private static double[][] vectors(int n) {
    return IntStream.range(0, 7)
        .mapToObj(seed -> new Random(seed).doubles(n).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void aPatternServesItsSubsetsAndRefusesOtherEntries() {
    SymmetricMatrix k = Solid.stiffness(3, 3, 0.3, 0.25, 1).load();
    SymmetricMatrix m = Solid.mass(3, 3).load();
    SymbolicFactor both = SymbolicFactor.of(k, m);
    assertThat(both.covers(k) && both.covers(m)).isTrue();
    assertThat(backwardError(m, both.factor(m, Workers.ONE), new Random(1))).isLessThan(1e-15);
    SymbolicFactor diagonal = SymbolicFactor.of(k.map((i, j, a) -> i == j ? a : 0));
    assertThat(diagonal.covers(k)).isFalse();
    assertThatThrownBy(() -> diagonal.factor(k, Workers.ONE))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aDenseRowComesLastAndCausesNoFill() {
    int n = 400;
    double[][] arrow = new double[n][n];
    for (int i = 0; i < n; i++) {
      arrow[0][i] = 1;
      arrow[i][0] = 1;
      arrow[i][i] = n;
    }
    SymbolicFactor symbolic = SymbolicFactor.of(sparse(arrow));
    assertThat(symbolic.entries()).isEqualTo(2 * n - 1);
    assertThat(symbolic.operations()).isEqualTo(4.0 * (n - 1) + 1);
  }

  /** Real threads, each with its own part. */
  static Workers threads(int size) {
    return new Workers() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void forEach(int count, Task body) {
        IntStream.range(0, size)
            .parallel()
            .forEach(
                part -> {
                  for (int index = part; index < count; index += size) {
                    body.run(index, part);
                  }
                });
      }
    };
  }

  /** ‖b − Ax‖ / (‖A‖‖x‖) in the infinity norm, for a b in A's range. */
  private static double backwardError(SymmetricMatrix a, Ldlt factor, Random random) {
    double[] b = new double[a.n()];
    a.multiply(random.doubles(a.n(), -1, 1).toArray(), b);
    double[] x = b.clone();
    factor.solve(x);
    double[] r = new double[a.n()];
    a.multiply(x, r);
    Arrays.setAll(r, i -> r[i] - b[i]);
    double[] ones = new double[a.n()];
    Arrays.fill(ones, 1);
    double[] sums = new double[a.n()];
    a.map(Math::abs).multiply(ones, sums);
    return largest(r) / (largest(sums) * largest(x));
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElseThrow();
  }

  private static double[] eigenvalues(double[][] a) {
    var solver = DecompositionFactory_DDRM.eig(a.length, false, true);
    assertThat(solver.decompose(new DMatrixRMaj(a))).isTrue();
    return IntStream.range(0, a.length).mapToDouble(i -> solver.getEigenvalue(i).real).toArray();
  }

  static SymmetricMatrix sparse(double[][] a) {
    int n = a.length;
    int[] places = IntStream.range(0, n * n).filter(k -> a[k / n][k % n] != 0).toArray();
    int[] start = new int[n + 1];
    Arrays.stream(places).forEach(k -> start[k / n + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    return new SymmetricMatrix(
        start,
        Arrays.stream(places).map(k -> k % n).toArray(),
        Arrays.stream(places).mapToDouble(k -> a[k / n][k % n]).toArray());
  }
}
