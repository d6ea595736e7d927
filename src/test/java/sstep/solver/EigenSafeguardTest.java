package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.Lognormal;
import sstep.preconditioner.Networks;
import sstep.solver.EigenOptions.Which;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.testing.DenseMatrices;

/** Problems that each need one of the eigensolver's constants. */
class EigenSafeguardTest {
  private static final SymmetricMatrix GRID = Poisson.square(20, 5).load();

  private static EigenResult converged(SymmetricMatrix a, EigenOptions.Builder options) {
    EigenResult result = Eigensolver.solve(Systems.api(a), options.build());
    assertThat(result.converged()).as(result.explanation()).isTrue();
    return result;
  }

  private static SymmetricMatrix chain(int n) {
    return DenseMatrices.secondDifference(n, 2);
  }

  @Test
  void blocksRemainAtTheTightestTolerance() {
    EigenResult result = converged(GRID, EigenOptions.builder().k(3).tolerance(1e-15));
    assertThat(result.reductions()).isLessThan(result.iterations() * 3L / 8);
  }

  @Test
  void blocksLeaveRoomForTheirErrorsToAddUp() {
    EigenOptions.Builder options = EigenOptions.builder().k(5).which(Which.SMALLEST);
    EigenResult result = converged(Networks.preferential(300, 2, 1), options);
    assertThat(result.matvecs()).as("830 without it").isLessThan(750);
  }

  @Test
  void aLooseToleranceDoesNotAllowAnyAmplification() {
    EigenOptions.Builder options = EigenOptions.builder().k(5).s(32).subspace(70).tolerance(0.01);
    EigenResult result = converged(Poisson.cube(7, 27).load(), options);
    assertThat(result.matvecs()).as("280 if it did").isLessThan(200);
  }

  @Test
  void aShiftSoonLeavesTheSpectrum() {
    SymmetricMatrix indefinite = chain(200).map((i, j, v) -> i == j ? 1.5 : v);
    EigenOptions.Builder options = EigenOptions.builder().k(5).which(Which.SMALLEST).inverse(true);
    EigenResult result = converged(indefinite, options);
    assertThat(result.values()[0]).isCloseTo(1.5 - 2 * Math.cos(Math.PI / 201), within(1e-12));
    assertThat(result.factorisations()).isLessThan(9);
  }

  @Test
  void aRowMayHaveTheRoundingErrorsOfItsNeighbours() {
    EigenOptions.Builder options = EigenOptions.builder().k(5).which(Which.SMALLEST).inverse(false);
    converged(
        new Lognormal(6, 3, 1).load(),
        options.s(32).subspace(70).tolerance(1e-13).iterations(3000));
  }

  /** The linear elements of a string, whose highest eigenvalue is known. */
  @Test
  void solvesWithTheMassAreAsExactAsTheTolerance() {
    EigenOptions.Builder options = EigenOptions.builder().k(1).tolerance(1e-13);
    options.mass(Systems.api(chain(100).map((i, j, v) -> i == j ? 4 : 1)));
    EigenResult result = converged(chain(100), options.preconditioner(Preconditioner.JACOBI));
    double cos = Math.cos(Math.PI / 101);
    assertThat(result.values()[0]).isCloseTo((1 + cos) / (2 - cos), within(1e-13));
  }

  /** Both are Laplacians of a path, as a file with 14 digits has them. */
  @Test
  void aCommonNullVectorMayLeaveASmallPivot() {
    double[][] k = new double[30][30];
    for (int i = 1; i < k.length; i++) {
      double weight = 5 + 4 * Math.sin(i);
      k[i - 1][i - 1] += weight;
      k[i][i] += weight;
      k[i][i - 1] = -weight;
    }
    SymmetricMatrix nearly =
        DenseMatrices.sparse(k)
            .map(v -> new BigDecimal(v).round(new MathContext(14)).doubleValue());
    EigenOptions options =
        EigenOptions.builder().k(2).which(Which.SMALLEST).mass(Systems.api(nearly)).build();
    assertThatThrownBy(() -> Eigensolver.solve(Systems.api(nearly), options))
        .hasMessageContaining("null vector in common");
  }

  /** Entry i of mode j is sin(ijπ/17), so each mode has two largest entries. */
  @Test
  void theFirstOfTwoLargestEntriesIsPositive() {
    EigenResult result = converged(chain(16), EigenOptions.builder().k(16));
    for (int j = 1; j <= 16; j++) {
      int mode = j;
      double[] sines =
          IntStream.rangeClosed(1, 8).mapToDouble(i -> Math.sin(i * mode * Math.PI / 17)).toArray();
      int largest =
          IntStream.range(0, 8)
              .reduce((a, b) -> Math.abs(sines[b]) > Math.abs(sines[a]) ? b : a)
              .orElseThrow();
      assertThat(result.vector(j - 1)[largest]).as("mode %d", j).isPositive();
    }
  }

  @Test
  void aNearlyDenseFactorIsNotMade() {
    EigenOptions.Builder options = EigenOptions.builder().k(1).which(Which.SMALLEST).inverse(true);
    assertThat(converged(Networks.random(8000, 3, 1), options).factorisations()).isZero();
  }

  @Test
  void aRestartKeepsSomeUnwantedVectors() {
    EigenResult result =
        converged(chain(300), EigenOptions.builder().k(1).subspace(25).inverse(false));
    assertThat(result.iterations()).as("6385 without them").isLessThan(2000);
  }

  @Test
  void innerSolvesMayStallAtTheirRoundingLevel() {
    EigenOptions.Builder options = EigenOptions.builder().k(2).which(Which.SMALLEST).inverse(true);
    EigenResult result =
        converged(chain(400), options.tolerance(1e-13).preconditioner(Preconditioner.IC));
    assertThat(result.shift().orElseThrow()).isGreaterThan(-1e-7);
  }

  /** Six digits turn the zero eigenvalues of a singular mass matrix into ±10⁻⁶. */
  @Test
  void aMassMatrixMayBeIndefiniteByItsRounding() {
    SymmetricMatrix mass = chain(60).map((i, j, v) -> i == j ? 1 : i / 2 == j / 2 ? 1.000001 : 0);
    EigenOptions.Builder options = EigenOptions.builder().k(2).mass(Systems.api(mass));
    double[] lowest = converged(chain(60), options.which(Which.SMALLEST)).values();
    assertThat(converged(chain(60), options.near(lowest[0])).values())
        .containsExactly(lowest, within(1e-12));
  }

  /** Its negative eigenvalue would cancel the pencil's lowest positive one in the count. */
  @Test
  void aRowWithoutMassDoesNotHideAnIndefiniteMass() {
    SymmetricMatrix mass = chain(30).map((i, j, v) -> i == 29 || j == 29 ? 0 : i == j ? 1 : 0.504);
    EigenOptions options =
        EigenOptions.builder().between(-1e4, 0.01).mass(Systems.api(mass)).build();
    assertThatThrownBy(() -> Eigensolver.solve(Systems.api(chain(30)), options))
        .hasMessageContaining("negative pivot");
  }

  /** A free chain with a singular mass, whose eigenvalue 0 is the target, and a penalised row. */
  @Test
  void aPenaltyIsNotTakenForACommonNullVector() {
    SymmetricMatrix k =
        chain(5)
            .map(
                (i, j, v) -> i == 4 || j == 4 ? (i == j ? 1e25 : 0) : i == j && i % 3 == 0 ? 1 : v);
    SymmetricMatrix mass = chain(5).map((i, j, v) -> i / 2 == j / 2 ? 1 : 0);
    EigenOptions.Builder options = EigenOptions.builder().k(1).near(0).mass(Systems.api(mass));
    assertThat(converged(k, options).values()).containsExactly(new double[] {0}, within(1e-12));
  }

  /** The eigenvalue 4 is 20-fold, in the very middle of the band. */
  @Test
  void aBandOfManyEigenvaluesIsSliced() {
    double[] expected =
        Arrays.stream(new EigenTruth(GRID).values()).filter(v -> Math.abs(v - 4) < 0.35).toArray();
    EigenResult result = converged(GRID, EigenOptions.builder().between(3.65, 4.35));
    assertThat(result.values()).containsExactly(expected, within(1e-11));
    assertThat(result.factorisations()).as("the two ends and one shift").isGreaterThan(3);
  }
}
