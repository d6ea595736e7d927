package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.MatrixSum;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.solver.EigenOptions.Variant;
import sstep.solver.EigenOptions.Which;
import sstep.testing.DenseMatrices;

/** Awkward problems, and the rules of thumb. */
class EigensolverTest {
  private static EigenResult solve(SymmetricMatrix a, EigenOptions.Builder options) {
    return Eigensolver.solve(Systems.api(a), options.build());
  }

  private static SymmetricMatrix of(int n, SymmetricMatrix.EntryFunction entry) {
    double[][] ones = new double[n][n];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
    return DenseMatrices.sparse(ones).map(entry);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e60, -1e-60, 1e-200})
  void degenerateMatricesInAnyUnits(double unit) {
    for (int n : new int[] {1, 2, 70}) {
      Map<String, SymmetricMatrix> matrices =
          Map.of(
              "zero", of(n, (i, j, one) -> 0),
              "identity", of(n, (i, j, one) -> i == j ? unit : 0),
              "rank one", of(n, (i, j, one) -> unit * ((i + 1) * (j + 1))),
              "two values", of(n, (i, j, one) -> i == j ? unit * (1 + i % 2) : 0));
      matrices.forEach(
          (name, a) -> {
            EigenTruth truth = new EigenTruth(a);
            for (Which which : Which.values()) {
              for (int k : new int[] {Math.min(n, 5), n}) {
                String what = "%s, n %d, k %d, %s".formatted(name, n, k, which);
                truth.check(
                    solve(a, EigenOptions.builder().k(k).which(which)), which, k, 1e-8, what);
              }
            }
          });
    }
  }

  @Test
  void onlyTheCheckFindsEveryCopy() {
    SymmetricMatrix a = of(300, (i, j, one) -> i == j ? Math.min(i, 296) : 0);
    EigenOptions.Builder options = EigenOptions.builder().k(5).tolerance(1e-4);
    assertThat(solve(a, options).values())
        .containsExactly(new double[] {295, 296, 296, 296, 296}, within(1e-3));
    assertThat(solve(a, options.checkMultiplicity(false)).values()[0]).isLessThan(294);
  }

  /** A chain whose first {@code free} rows are not penalised; its masses are all 4, or 1 4 1. */
  @ParameterizedTest
  @ValueSource(doubles = {1e12, 1e20, 1e30})
  void aPenaltyDoesNotSwampTheLowestModes(double penalty) {
    int n = 120;
    for (int free : new int[] {n - 1, n / 10}) {
      SymmetricMatrix a = chain(n, 2, -1).map((i, j, v) -> i == j && i >= free ? penalty : v);
      for (int coupling : new int[] {0, 1}) {
        double[] expected =
            IntStream.rangeClosed(1, 3)
                .mapToDouble(j -> 2 * Math.cos(Math.PI * j / (free + 1)))
                .map(c -> (2 - c) / (4 + coupling * c))
                .toArray();
        EigenOptions.Builder options =
            EigenOptions.builder()
                .k(3)
                .which(Which.SMALLEST)
                .mass(Systems.api(chain(n, 4, coupling)));
        for (LinearOperator k : List.of(Systems.api(a), LinearOperator.of(n, a::multiply))) {
          EigenResult modes = Eigensolver.solve(k, options.build());
          assertThat(modes.converged()).as(modes.explanation()).isTrue();
          assertThat(modes.values()).containsExactly(expected, within(1e-12));
        }
      }
    }
  }

  private static SymmetricMatrix chain(int n, double diagonal, double beside) {
    return DenseMatrices.secondDifference(n, 2).map((i, j, v) -> i == j ? diagonal : beside);
  }

  /** The first mass all but clamps the chain, and adds the rigid-body mode. */
  @Test
  void aHeavyMassLeavesBothEndsInReach() {
    int n = 120;
    SymmetricMatrix mass = MatrixSum.identity(n).map((i, j, one) -> i == 0 ? 1e10 : one);
    EigenResult modes =
        solve(
            DenseMatrices.secondDifference(n, 1),
            EigenOptions.builder().k(4).which(Which.BOTH).mass(Systems.api(mass)));
    double[] expected =
        IntStream.of(0, 1, 2 * n - 5, 2 * n - 3)
            .mapToDouble(odd -> 2 - 2 * Math.cos(Math.PI * odd / (2 * n - 1)))
            .toArray();
    assertThat(modes.converged()).as(modes.explanation()).isTrue();
    assertThat(modes.values()).containsExactly(expected, within(1e-10));
  }

  @Test
  void aDiagonalMassMatrixTakesBlocksAndNoSolves() {
    SymmetricMatrix a = Poisson.square(14, 5).load();
    SymmetricMatrix mass = MatrixSum.identity(a.n()).map((i, j, one) -> 1 + i % 7);
    EigenResult result = solve(a, EigenOptions.builder().k(4).mass(Systems.api(mass)));
    new EigenTruth(a, mass).check(result, Which.LARGEST, 4, 1e-8, "lumped");
    assertThat(result.shift()).isEmpty();
    assertThat(result.reductions()).isLessThan(result.iterations() / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e12})
  void theTopIsFoundBelowAModeratePenalty(double penalty) {
    SymmetricMatrix a = DenseMatrices.secondDifference(120, penalty);
    for (LinearOperator k : List.of(Systems.api(a), LinearOperator.of(a.n(), a::multiply))) {
      EigenResult top = Eigensolver.solve(k, EigenOptions.builder().k(3).build());
      assertThat(top.converged()).as(top.explanation()).isTrue();
      assertThat(top.values()[0]).isCloseTo(2 + 2 * Math.cos(Math.PI / 119), within(1e-8));
    }
  }

  /** Every vector that Lanczos first finds here is an exact eigenvector, but of 1, 2 and 3. */
  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e12, 1e14, 1e16, 1e20, 1e30})
  void aPenaltyMakesNoTieOfTheValuesBelowIt(double penalty) {
    SymmetricMatrix a = of(61, (i, j, one) -> i != j ? 0 : i == 0 ? penalty : 1 + i % 3);
    EigenResult top = solve(a, EigenOptions.builder().k(4));
    assertThat(top.converged() || penalty > 1e12).as(top.explanation()).isTrue();
    if (top.converged()) {
      assertThat(Arrays.copyOf(top.values(), 3))
          .containsExactly(new double[] {3, 3, 3}, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e20, 1e30})
  void aPenaltyLetsNoWrongValuePass(double penalty) {
    int n = 120;
    SymmetricMatrix a = DenseMatrices.secondDifference(n, penalty);
    EigenOptions three = EigenOptions.builder().k(3).build();
    assertThat(Eigensolver.solve(LinearOperator.of(n, a::multiply), three).converged()).isFalse();
    EigenResult top = Eigensolver.solve(Systems.api(a), three);
    assertThat(top.outcome()).isEqualTo(EigenResult.Outcome.STAGNATED);
    assertThat(top.explanation()).contains("(numbers 2, 3)", "penalised rows");
    assertThat(top.values()[1]).isCloseTo(penalty, within(1e-8 * penalty));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e12, 1e20, 1e30})
  void plainLanczosFindsAPenaltysCopiesButNotTheSmallEnd(double penalty) {
    SymmetricMatrix a = DenseMatrices.secondDifference(120, penalty);
    assertThat(solve(a, EigenOptions.builder().k(2)).converged()).as("both copies").isTrue();
    EigenResult bottom = solve(a, EigenOptions.builder().k(3).which(Which.SMALLEST).inverse(false));
    assertThat(bottom.converged()).isFalse();
  }

  @Test
  void theInverseFindsEigenvaluesBelowItsFirstShift() {
    SymmetricMatrix free = DenseMatrices.secondDifference(300, 1);
    SymmetricMatrix a = MatrixSum.of(1, free, -3e-5, MatrixSum.identity(300)).load();
    SymmetricMatrix loneRow =
        of(80, (i, j, one) -> i == j ? (i == 0 ? -1e-3 : i) : i * j > 0 ? 1e-2 : 0);
    for (SymmetricMatrix indefinite : List.of(a, loneRow)) {
      EigenResult result =
          solve(indefinite, EigenOptions.builder().k(3).which(Which.SMALLEST).inverse(true));
      new EigenTruth(indefinite).check(result, Which.SMALLEST, 3, 1e-8, "indefinite");
      assertThat(result.shift().orElseThrow()).isLessThan(result.values()[0]);
    }
  }

  @Test
  void theInverseIsTakenOnlyWhereLanczosIsSlow() {
    EigenOptions.Builder lowest = EigenOptions.builder().k(3).which(Which.SMALLEST);
    assertThat(solve(Poisson.square(30, 5).load(), lowest).shift()).isEmpty();
    EigenResult stiff = solve(DenseMatrices.secondDifference(900, 2), lowest);
    assertThat(stiff.notices()).anyMatch(notice -> notice.contains("inverse"));
    assertThat(stiff.iterations()).isLessThan(600);
  }

  @Test
  void aLargeFreeBodyTakesMultigrid() {
    int n = 5000;
    int[] from = IntStream.range(0, 2 * n - 1).map(e -> e < n ? e : e - n + 1).toArray();
    int[] to = IntStream.range(0, 2 * n - 1).map(e -> e < n ? e : e - n).toArray();
    double[] values =
        IntStream.range(0, 2 * n - 1)
            .mapToDouble(e -> e >= n ? -1 : e % (n - 1) == 0 ? 1 : 2)
            .toArray();
    EigenResult modes =
        Eigensolver.solve(
            SparseMatrix.fromTriplets(n, from, to, values),
            EigenOptions.builder()
                .k(3)
                .which(Which.SMALLEST)
                .preconditioner(SolveOptions.Preconditioner.AMG)
                .build());
    double[] expected =
        IntStream.range(0, 3)
            .mapToDouble(j -> 4 * Math.pow(Math.sin(Math.PI * j / (2 * n)), 2))
            .toArray();
    assertThat(modes.values()).containsExactly(expected, within(1e-15));
    assertThat(modes.matvecs()).as("one solve with Jacobi takes n").isLessThan(n);
  }

  @Test
  void aFaultyOperatorIsNamed() {
    LinearOperator shift = LinearOperator.of(99, (x, y) -> System.arraycopy(x, 0, y, 1, 98));
    assertThatThrownBy(() -> Eigensolver.solve(shift, EigenOptions.defaults()))
        .hasMessageContaining("not symmetric");
    int[] calls = {0};
    LinearOperator late =
        LinearOperator.of(
            99,
            (x, y) -> {
              double factor = calls[0]++ < 15 ? 1 : Double.NaN;
              Arrays.setAll(y, i -> factor * i * x[i]);
            });
    assertThat(Eigensolver.solve(late, EigenOptions.defaults()).outcome())
        .isEqualTo(EigenResult.Outcome.BREAKDOWN);
  }

  @Test
  void threadsChangeNoBitAndBlocksSaveReductions() {
    SymmetricMatrix a = Poisson.square(92, 5).load();
    EigenOptions.Builder options = EigenOptions.builder().k(1).subspace(24).tolerance(1e-5);
    EigenResult mixed = solve(a, options.threads(1));
    assertThat(solve(a, options.threads(2)).vector(0)).isEqualTo(mixed.vector(0));
    EigenResult classical = solve(a, options.variant(Variant.CLASSICAL));
    assertThat((double) mixed.matvecs()).isLessThan(1.2 * (double) classical.matvecs());
    assertThat(mixed.reductions()).isLessThan(classical.reductions() / 5);
  }
}
