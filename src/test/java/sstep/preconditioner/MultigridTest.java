package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

class MultigridTest {
  private static int iterations(SymmetricMatrix a, Preconditioner preconditioner) {
    return Cases.iterations(a, preconditioner);
  }

  private static int iterations(SymmetricMatrix a, NearNullSpace nearNull) {
    return iterations(a, Preconditioners.AMG.with(nearNull));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "lognormal3d:grid=14,seed=5 lognormal3d:grid=30,seed=5",
        "anisotropic2d:grid=55,angle=90 anisotropic2d:grid=175,angle=90",
        "mesh2d:grid=55,seed=7 mesh2d:grid=175,seed=7",
        "elasticity3d:grid=7 elasticity3d:grid=16"
      })
  void tenTimesTheRowsTakeFewMoreIterations(String small, String large) {
    int few = iterations(Cases.matrix(small), Cases.amg(small));
    assertThat(iterations(Cases.matrix(large), Cases.amg(large)))
        .isLessThanOrEqualTo(Math.min(25, 3 * few / 2));
  }

  @Test
  void unitsAndPenaltyRowsCostNoIterations() {
    SymmetricMatrix a = Cases.matrix("lognormal3d:grid=16");
    int plain = iterations(a, Preconditioners.AMG);
    assertThat(iterations(a.map(v -> 0x1p-600 * v), Preconditioners.AMG)).isEqualTo(plain);
    assertThat(
            iterations(a.map((i, j, v) -> i == j && i % 16 == 0 ? 1e30 : v), Preconditioners.AMG))
        .isLessThanOrEqualTo(plain + 2);
  }

  @Test
  void aGivenVectorUndoesAChangeOfSigns() {
    SymmetricMatrix a = Cases.matrix("poisson2d:grid=60");
    double[] signs =
        Arrays.stream(Cases.shuffled(a.n())).mapToDouble(k -> 2 * (k % 2) - 1).toArray();
    SymmetricMatrix flipped = a.map((i, j, v) -> signs[i] * signs[j] * v);
    int given = iterations(flipped, NearNullSpace.of(1, new double[][] {signs}));
    assertThat(given).isLessThanOrEqualTo(iterations(a, Preconditioners.AMG) + 1);
    assertThat(iterations(flipped, Preconditioners.AMG)).isGreaterThan(3 * given);
  }

  @Test
  void rotationsMatterInASlenderBarWhereverItLies() {
    String bar = "elasticity3d:grid=4,length=12";
    SymmetricMatrix a = Cases.matrix(bar);
    double[][] far =
        Arrays.stream(Cases.spec(bar).coordinates().orElseThrow())
            .map(axis -> Arrays.stream(axis).map(x -> 1e-3 * x + 5e3).toArray())
            .toArray(double[][]::new);
    int rigid = iterations(a, NearNullSpace.rigidBodyModes(3, far));
    assertThat(rigid).isLessThanOrEqualTo(25);
    assertThat(iterations(a, NearNullSpace.constants(3))).isGreaterThan(2 * rigid);
  }

  /** The space reorders so many scattered rows one by one, which parts a node's unknowns. */
  @Test
  void nodesMayComeInAnyOrder() {
    String bar = "elasticity3d:grid=6,length=90";
    SymmetricMatrix a = Cases.matrix(bar);
    int[] nodes = Cases.shuffled(a.n() / 3);
    double[][] moved =
        Arrays.stream(Cases.spec(bar).coordinates().orElseThrow())
            .map(axis -> Arrays.stream(nodes).mapToDouble(node -> axis[node]).toArray())
            .toArray(double[][]::new);
    // A spring at each node keeps so long a bar well conditioned.
    SymmetricMatrix held = a.map((i, j, v) -> i == j ? v * (1 + 1e-5) : v);
    int[] rows = IntStream.range(0, a.n()).map(i -> 3 * nodes[i / 3] + i % 3).toArray();
    assertThat(iterations(Cases.permuted(held, rows), NearNullSpace.rigidBodyModes(3, moved)))
        .isLessThanOrEqualTo(3 * iterations(held, Cases.amg(bar)) / 2);
  }

  @Test
  void vectorsMayBeDependentOrOfAnyNumber() {
    SymmetricMatrix a = Cases.matrix("poisson2d:grid=50");
    double[] ones = IntStream.range(0, a.n()).mapToDouble(i -> 1).toArray();
    double[] x = IntStream.range(0, a.n()).mapToDouble(i -> i % 50).toArray();
    assertThat(iterations(a, NearNullSpace.of(1, new double[][] {ones, ones}))).isLessThan(20);
    assertThat(iterations(a, NearNullSpace.of(2, new double[][] {ones, x, ones}))).isLessThan(25);
  }

  @Test
  void aRotationTurnsAFramesNodesAndTheirAngles() {
    NearNullSpace modes = NearNullSpace.rigidBodyModes(3, new double[][] {{0, 4}, {1, 3}});
    assertThat(IntStream.range(0, 6).mapToDouble(row -> 4 * modes.at(row, 2)).toArray())
        .containsExactly(new double[] {1, -2, 1, -1, 2, 1}, within(1e-15));
  }

  @Test
  void theDampingSuitsAnUnstructuredMesh() {
    assertThat(iterations(Cases.matrix("mesh2d:grid=100"), Preconditioners.AMG)).isLessThan(20);
  }

  @Test
  void dominantRowsNeedNoCoarseLevel() {
    SymmetricMatrix a = Cases.matrix("poisson2d:grid=20").map((i, j, v) -> i == j ? 8 * v : v);
    assertThat(Cases.levels(a, Preconditioners.AMG).sizes()).hasSize(1);
  }

  /** Aggregates of three nodes along the strong direction would have as many unknowns as before. */
  @Test
  void manyVectorsGetLargerAggregates() {
    SymmetricMatrix a = Cases.matrix("anisotropic2d:grid=30,epsilon=0.1");
    double[][] linear = new double[3][a.n()];
    for (int i = 0; i < a.n(); i++) {
      linear[0][i] = 1;
      linear[1][i] = i % 30;
      linear[2][i] = Math.floorDiv(i, 30);
    }
    assertThat(Cases.levels(a, Preconditioners.AMG.with(NearNullSpace.of(1, linear))).sizes())
        .hasSizeGreaterThan(1)
        .satisfies(sizes -> assertThat(sizes.get(1).rows()).isLessThan(a.n() * 2 / 3));
  }

  @Test
  void onlyAPivotBeyondRoundingErrorIsCalledNegative() {
    for (double ends : new double[] {1, 0.5}) {
      SymmetricMatrix a = DenseMatrices.secondDifference(300, ends);
      List<String> notices = new ArrayList<>();
      Space space = new ReferenceSpace(a, Precision.UNIFORM, Scaling.JACOBI);
      Preconditioners.AMG.prepare(space, notices::add);
      assertThat(notices).hasSize(ends < 1 ? 1 : 0);
    }
  }

  private static Multigrid after(Preconditioner multigrid, SymmetricMatrix a) {
    Space space = new ReferenceSpace(a, Precision.UNIFORM, multigrid.scaling());
    Inverse cycle = multigrid.prepare(space, Notices.IGNORED).orElseThrow();
    return (Multigrid) cycle.forNewValues().orElseThrow();
  }

  @Test
  void newValuesKeepTheAggregatesWhileTheyFit() {
    Multigrid first = after(Preconditioners.AMG, Cases.matrix("lognormal3d:grid=12,sigma=2"));
    SymmetricMatrix near = Cases.matrix("lognormal3d:grid=12,sigma=2.2");
    assertThat(after(first, near).earlier().get(0))
        .isEqualTo(first.earlier().get(0))
        .isNotEqualTo(after(Preconditioners.AMG, near).earlier().get(0));
    assertThat(iterations(near, first))
        .isLessThanOrEqualTo(iterations(near, Preconditioners.AMG) + 1);

    Multigrid along = after(Preconditioners.AMG, Cases.matrix("anisotropic2d:grid=40,angle=0"));
    SymmetricMatrix turned = Cases.matrix("anisotropic2d:grid=40,angle=90");
    assertThat(iterations(turned, along)).isEqualTo(iterations(turned, Preconditioners.AMG));

    // A short time step needs no coarse level, and a long one after it does.
    Multigrid flat = after(Preconditioners.AMG, turned.map((i, j, v) -> i == j ? 100 * v : v));
    assertThat(iterations(turned, flat)).isEqualTo(iterations(turned, Preconditioners.AMG));
  }

  @Test
  void aSpaceThatDoesNotFitIsRefused() {
    SymmetricMatrix a = Cases.matrix("poisson2d:grid=4");
    assertThatThrownBy(() -> iterations(a, NearNullSpace.constants(3)))
        .hasMessageContaining("does not divide");
    assertThatThrownBy(() -> iterations(a, NearNullSpace.rigidBodyModes(2, new double[2][7])))
        .hasMessageContaining("are for 14 rows");
    assertThatThrownBy(() -> NearNullSpace.of(1, new double[1][16])).hasMessageContaining("zero");
    assertThatThrownBy(() -> NearNullSpace.rigidBodyModes(2, new double[][] {{0}, {Double.NaN}}))
        .hasMessageContaining("not finite");
  }
}
