package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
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
