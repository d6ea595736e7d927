package sstep.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sstep.factor.order.EliminationTree;
import sstep.factor.order.LevelWidths;
import sstep.factor.order.Orderings;
import sstep.factor.order.Supervariables;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.DelaunayMesh;
import sstep.matrix.model.Solid;
import sstep.mpi.Metis;
import sstep.preconditioner.Networks;
import sstep.testing.Needs;

class OrderingTest {
  @Test
  void theCountsAreThoseOfEliminatingTheGraphInThatOrder() {
    for (int seed = 0; seed < 30; seed++) {
      int n = 1 + new Random(seed).nextInt(400);
      assertCounts(Networks.random(n, 1 + seed % 3, seed));
      assertCounts(Networks.preferential(n, 1 + seed % 3, seed));
    }
    assertCounts(Solid.stiffness(3, 2, 0.3, 0.25, 1).load());
    assertCounts(Networks.gridWithHub(20, 1, 1));
  }

  private static void assertCounts(SymmetricMatrix a) {
    EliminationTree order = Orderings.minimumDegree(Supervariables.of(a));
    int[] position = new Supernodes(order).positionOf;
    BitSet[] columns = IntStream.range(0, a.n()).mapToObj(j -> new BitSet()).toArray(BitSet[]::new);
    for (int i = 0; i < a.n(); i++) {
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        columns[position[i]].set(position[a.columns()[k]]);
      }
    }
    long entries = 0;
    long operations = 0;
    for (int j = 0; j < a.n(); j++) {
      BitSet below = columns[j];
      below.clear(0, j + 1);
      below.stream().forEach(i -> columns[i].or(below));
      long length = 1L + below.cardinality();
      entries += length;
      operations += length * length;
    }
    assertThat(order.entries()).isEqualTo(entries);
    assertThat(order.operations()).isEqualTo((double) operations);
  }

  @Test
  void aTreeHasNoFill() {
    SymmetricMatrix tree = Networks.preferential(3000, 1, 1);
    assertThat(SymbolicFactor.portable(tree).entries()).isEqualTo(2L * tree.n() - 1);
  }

  /** George (1973) gives 31/4 m² log₂m entries for nested dissection of a square of m² points. */
  @Test
  void aSquareGridHasLessThanHalfOfGeorgesBound() {
    assertThat(SymbolicFactor.portable(Poisson.square(128, 5).load()).entries())
        .isLessThan(31L * 128 * 128 * 7 / 8);
  }

  @Test
  void metisOrdersASolidButIsNotWorthLoadingForAPlaneMesh() {
    Needs.that(
        Metis.dissect(new int[] {0, 1, 2}, new int[] {1, 0}, new int[] {1, 1}).isPresent(),
        "METIS");
    SymmetricMatrix solid = Solid.stiffness(18, 1, 0.3, 0.25, 1).load();
    SymbolicFactor dissected = SymbolicFactor.of(solid);
    assertThat(dissected.ordering()).isEqualTo("METIS");
    assertThat(dissected.operations())
        .isLessThan(0.7 * SymbolicFactor.portable(solid).operations());
    assertThat(SymbolicFactor.of(Poisson.square(90, 5).load()).ordering())
        .isEqualTo("minimum degree");
  }

  @Test
  void theUnknownsOfANodeAreOrderedAsOne() {
    SymmetricMatrix solid = Solid.stiffness(4, 1, 0.3, 0.25, 1).load();
    assertThat(Supervariables.of(solid).nodes()).isEqualTo(solid.n() / 3);
  }

  @Test
  void theGuessFromLevelsIsNearTheCount() {
    for (SymmetricMatrix a :
        new SymmetricMatrix[] {
          Poisson.square(90, 5).load(), Poisson.cube(16, 7).load(), new DelaunayMesh(70, 1).load()
        }) {
      assertThat(SymbolicFactor.portable(a).operations() / LevelWidths.operations(a))
          .isBetween(0.3, 15.0);
    }
  }
}
