package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.EigenOptions.Which;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.testing.DenseMatrices;

/** What lies between the API and the search: the prepared matrices, inner solves and threads. */
class EigenEngineTest {
  private static final int N = 150;
  private static final SymmetricMatrix K = DenseMatrices.secondDifference(N, 2);
  private static final SymmetricMatrix M = K.map((i, j, v) -> i == j ? 4 : 1);

  private static EigenOptions.Builder lowest() {
    return EigenOptions.builder().k(3).which(Which.SMALLEST).mass(Systems.api(M));
  }

  private static SparseMatrix unsymmetric(SymmetricMatrix a, SymmetricMatrix.EntryFunction entry) {
    double[] values = new double[a.values().length];
    for (int i = 0; i < a.n(); i++) {
      for (int at = a.rowStart()[i]; at < a.rowStart()[i + 1]; at++) {
        values[at] = entry.apply(i, a.columns()[at], a.values()[at]);
      }
    }
    return SparseMatrix.fromCsr(a.rowStart(), a.columns(), values);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "JACOBI"})
  void aNearlySymmetricMatrixIsItsSymmetricPart(Preconditioner preconditioner) {
    SymmetricMatrix.EntryFunction skewed = (i, j, v) -> v * (1 + 1e-11 * Integer.signum(i - j));
    EigenResult result =
        Eigensolver.solve(
            unsymmetric(K, skewed),
            lowest().mass(unsymmetric(M, skewed)).preconditioner(preconditioner).build());
    new EigenTruth(K, M).check(result, Which.SMALLEST, 3, 1e-8, "nearly symmetric");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "JACOBI"})
  void aFixedRowLosesItsColumn(Preconditioner preconditioner) {
    EigenResult result =
        Eigensolver.solve(
            unsymmetric(K, (i, j, v) -> i != 40 || j == 40 ? v : 0),
            lowest().preconditioner(preconditioner).build());
    SymmetricMatrix fixed = K.map((i, j, v) -> i == j || (i != 40 && j != 40) ? v : 0);
    new EigenTruth(fixed, M).check(result, Which.SMALLEST, 3, 1e-8, "rows only");
  }

  @Test
  void solvesWithTheMassTakeThePreconditionerAndAreCounted() {
    EigenOptions.Builder top = lowest().which(Which.LARGEST).k(1).tolerance(1e-4);
    EigenResult jacobi =
        Eigensolver.solve(Systems.api(K), top.preconditioner(Preconditioner.JACOBI).build());
    EigenResult ic =
        Eigensolver.solve(Systems.api(K), top.preconditioner(Preconditioner.IC).build());
    assertThat(jacobi.innerSolves()).isGreaterThan(jacobi.iterations());
    assertThat(jacobi.matvecs()).isGreaterThan(15L * jacobi.iterations());
    assertThat(ic.matvecs()).as("it is exact on a chain").isLessThan(jacobi.matvecs() / 3);
  }

  @Test
  void anOperatorThatThrowsLeavesNoThreads() throws InterruptedException {
    SymmetricMatrix a = Poisson.square(100, 5).load();
    Set<Thread> before = kernelThreads();
    for (int failing : new int[] {3, 9, 12, 40}) {
      int[] calls = {0};
      LinearOperator mass =
          LinearOperator.of(
              a.n(),
              (x, y) -> {
                if (++calls[0] == failing) {
                  throw new ArithmeticException("the caller's own");
                }
                Arrays.setAll(y, i -> (1 + i % 5) * x[i]);
              });
      EigenOptions options = EigenOptions.builder().mass(mass).threads(4).build();
      assertThatThrownBy(() -> Eigensolver.solve(Systems.api(a), options))
          .isInstanceOf(ArithmeticException.class);
    }
    for (Thread thread : kernelThreads()) {
      if (!before.contains(thread)) {
        thread.join(5000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  private static Set<Thread> kernelThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("sstep-kernel"))
        .collect(Collectors.toSet());
  }

  @Test
  void aMonitorSeesEachBlockAndMayEndTheSearch() {
    List<Integer> steps = new ArrayList<>();
    EigenResult result =
        Eigensolver.solve(
            Systems.api(K),
            EigenOptions.builder()
                .monitor((step, converged) -> steps.add(step) && step < 20)
                .build());
    assertThat(result.outcome()).isEqualTo(EigenResult.Outcome.STOPPED);
    assertThat(steps).isSorted().endsWith(result.iterations());
    assertThat(result.values()).hasSize(6);
    assertThat(result.verifiedBy()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "JACOBI"})
  void anInterruptEndsTheSearchAndStaysSet(Preconditioner preconditioner) {
    EigenOptions options = lowest().preconditioner(preconditioner).build();
    Thread.currentThread().interrupt();
    EigenResult result = Eigensolver.solve(Systems.api(K), options);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.outcome()).isEqualTo(EigenResult.Outcome.STOPPED);
    assertThat(result.iterations()).isLessThan(2);
  }

  @Test
  void threadsChangeNoBitOfTheModes() {
    SparseMatrix a = Systems.api(Poisson.square(95, 5).load());
    double[] lumped = new double[a.n()];
    Arrays.setAll(lumped, i -> i % 3);
    EigenOptions.Builder options = lowest().mass(lumped);
    EigenResult one = Eigensolver.solve(a, options.threads(1).build());
    assertThat(one.verifiedBy()).contains(EigenResult.Verification.INERTIA);
    assertThat(one.factorisations()).as("one to solve with, and one to count").isEqualTo(2);
    assertThat(Eigensolver.solve(a, options.threads(2).build()).vector(2)).isEqualTo(one.vector(2));
  }

  @Test
  void multigridTakesTheNodes() {
    SymmetricMatrix two = Poisson.square(12, 5).load();
    int n = 2 * two.n();
    double[][] dense = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int at = two.rowStart()[i / 2]; at < two.rowStart()[i / 2 + 1]; at++) {
        for (int c = 0; c < 2; c++) {
          dense[i][2 * two.columns()[at] + c] = two.values()[at] * (c == i % 2 ? 1 : 0.9);
        }
      }
    }
    SymmetricMatrix a = DenseMatrices.sparse(dense);
    EigenOptions.Builder options = EigenOptions.builder().k(2).which(Which.SMALLEST).inverse(true);
    EigenResult result = Eigensolver.solve(Systems.api(a), options.amg(Nodes.ofSize(2)).build());
    new EigenTruth(a).check(result, Which.SMALLEST, 2, 1e-8, "nodes");
    assertThat(result.factorisations()).isZero();
    assertThatThrownBy(
            () -> Eigensolver.solve(Systems.api(a), options.amg(Nodes.ofSize(5)).build()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "JACOBI"})
  void anIndefiniteMassIsRefusedAtEitherEnd(Preconditioner preconditioner) {
    SparseMatrix indefinite = Systems.api(K.map((i, j, v) -> 1));
    for (Which which : Which.values()) {
      EigenOptions options =
          lowest().which(which).mass(indefinite).preconditioner(preconditioner).build();
      assertThatThrownBy(() -> Eigensolver.solve(Systems.api(K), options), "%s", which)
          .hasMessageContaining("the mass matrix");
    }
  }

  @Test
  void aCommonNullVectorIsRefused() {
    SparseMatrix free = Systems.api(DenseMatrices.secondDifference(N, 1).map(v -> 0.1 * v));
    for (EigenOptions.Builder options :
        List.of(lowest(), lowest().near(2), lowest().between(0, 2))) {
      assertThatThrownBy(() -> Eigensolver.solve(free, options.mass(free).build()))
          .hasMessageContaining("null vector in common");
    }
  }

  /** Two Lagrange multipliers fix the ends of a free chain. */
  @Test
  void constraintsByMultipliersLeaveTheChainBetweenThem() {
    double[][] k = new double[N + 4][N + 4];
    double[] lumped = new double[N + 4];
    for (int i = 0; i < N + 2; i++) {
      lumped[i] = 1;
      k[i][i] = i == 0 || i == N + 1 ? 1 : 2;
      k[i + 1][i] = i <= N ? -1 : 0;
    }
    k[N + 2][0] = 1;
    k[N + 3][N + 1] = 1;
    SparseMatrix a = Systems.api(DenseMatrices.sparse(k));
    double[] chain = new EigenTruth(K).values();
    assertThat(Eigensolver.solve(a, lowest().mass(lumped).build()).values())
        .containsExactly(Arrays.copyOf(chain, 3), within(1e-10));
    assertThat(Eigensolver.solve(a, lowest().mass(lumped).near(chain[70]).build()).values())
        .containsExactly(Arrays.copyOfRange(chain, 69, 72), within(1e-10));
    assertThat(Eigensolver.solve(a, lowest().mass(lumped).between(0, 5).build()).values())
        .containsExactly(chain, within(1e-10));
  }
}
