package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.SymmetricMatrix;
import sstep.preconditioner.multigrid.Levels;

/** Graphs in which a few nodes have very many neighbours. */
class HubsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theLevelsOfAPowerLawGraphStaySparse(int edges) {
    SymmetricMatrix a = Networks.preferential(30_000, edges, edges);
    assertThat(Cases.levels(a, Preconditioners.AMG).operatorComplexity()).isLessThan(2.5);
    assertThat(Cases.iterations(a, Preconditioners.AMG))
        .isLessThan(Cases.iterations(a, Preconditioners.JACOBI) / 2);
  }

  @Test
  void soDoThoseOfARandomGraphWithoutHubs() {
    Levels levels = Cases.levels(Networks.random(30_000, 3, 1), Preconditioners.AMG);
    assertThat(levels.operatorComplexity()).isLessThan(2.5);
    assertThat(levels.describe()).contains("unsmoothed");
  }

  /** Only the hub's own row of P goes without smoothing. */
  @Test
  void aMeshWithAHubConvergesLikeAMesh() {
    SymmetricMatrix a = Networks.gridWithHub(150, 11, 1e-3);
    assertThat(Cases.levels(a, Preconditioners.AMG).describe()).doesNotContain("unsmoothed");
    assertThat(Cases.iterations(a, Preconditioners.AMG)).isLessThan(20);
  }

  /** Reading the hub's row for each later one would take 10¹¹ steps. */
  @Test
  void aStarWithItsHubInTheMiddleIsSolved() {
    SymmetricMatrix star = Networks.star(600_000, 300_000);
    assertThat(Cases.iterations(star, Preconditioners.IC)).isLessThan(10);
    assertThat(Cases.iterations(star, Preconditioners.AMG)).isLessThan(10);
  }

  @Test
  void theIncompleteFactorAgreesWithTheMatrixWhereAHubsRowIsSearched() {
    Cases.Dense dense = Cases.dense(Networks.gridWithHub(17, 1, 0.5), Preconditioners.IC);
    SimpleMatrix m = dense.inverse().invert();
    for (int k = 0; k < m.getNumElements(); k++) {
      if (dense.a().get(k) != 0) {
        assertThat(m.get(k)).isCloseTo(dense.a().get(k), within(1e-6));
      }
    }
  }
}
