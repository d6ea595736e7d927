package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Notices;

/** The rows of an elastic bar in other orders, and with some removed. */
class NodeMapTest {
  private static final String BAR = "elasticity3d:grid=4,length=8";
  private static final SymmetricMatrix A = Cases.matrix(BAR);
  private static final double[][] XYZ = Cases.spec(BAR).coordinates().orElseThrow();
  private static final NearNullSpace RIGID = NearNullSpace.rigidBodyModes(3, XYZ);
  private static final int USUAL = Cases.iterations(A, Cases.amg(BAR));

  /** Without the first node, and without the y of every seventh, in a random order. */
  private static final int[] KEPT =
      Arrays.stream(Cases.shuffled(A.n())).filter(row -> row > 2 && row % 21 != 1).toArray();

  /** These rows and columns of the bar's matrix. */
  private static SymmetricMatrix part(int[] rows) {
    int[] order =
        IntStream.concat(Arrays.stream(rows), IntStream.range(0, A.n())).distinct().toArray();
    SymmetricMatrix cut =
        Cases.permuted(A, order).map((i, j, v) -> Math.max(i, j) < rows.length ? v : 0);
    return new SymmetricMatrix(
        Arrays.copyOf(cut.rowStart(), rows.length + 1), cut.columns(), cut.values());
  }

  private static double[] column(int[] rows, IntUnaryOperator entry) {
    return Arrays.stream(rows).map(entry).asDoubleStream().toArray();
  }

  private static NearNullSpace located(double[]... table) {
    return new NodeTable(table).nearNull(Optional.empty(), Optional.of(XYZ), Optional.empty());
  }

  @Test
  void anOrderByComponentIsRecognised() {
    int nodes = A.n() / 3;
    SymmetricMatrix a =
        part(IntStream.range(0, A.n()).map(k -> 3 * (k % nodes) + k / nodes).toArray());
    List<String> notices = new ArrayList<>();
    NearNullSpace found = RIGID.orderedLike(a, notices::add);
    assertThat(notices).singleElement().asString().contains("ordered by component");
    assertThat(Cases.iterations(a, Cases.amg(BAR))).isLessThanOrEqualTo(USUAL + 1);
    assertThat(Cases.iterationsOnRanks(a, found, 3)).isLessThanOrEqualTo(3 * USUAL / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {BAR, "elasticity3d:grid=1", "tetrahedra:grid=2", "strakos:n=30"})
  void consecutiveRowsAreLeftAlone(String text) {
    NearNullSpace given = NearNullSpace.constants(3);
    assertThat(given.orderedLike(Cases.matrix(text), Notices.IGNORED)).isSameAs(given);
  }

  @Test
  void nodesMayLoseRows() {
    NearNullSpace modes = located(column(KEPT, row -> row / 3), column(KEPT, row -> row % 3));
    SymmetricMatrix a = part(KEPT);
    assertThat(Cases.iterations(a, Preconditioners.AMG.with(modes))).isLessThanOrEqualTo(USUAL);
    assertThat(Cases.iterationsOnRanks(a, modes, 4)).isLessThanOrEqualTo(3 * USUAL / 2);
  }

  @Test
  void aTableMayCountFromZeroOrOneAndJoinItsColumns() {
    for (NearNullSpace modes :
        List.of(
            located(column(KEPT, row -> row / 3), column(KEPT, row -> row % 3)),
            located(column(KEPT, row -> row / 3 + 1), column(KEPT, row -> row % 3 + 1)),
            located(column(KEPT, row -> row / 3 + 1), column(KEPT, row -> row % 3)),
            located(
                Arrays.stream(KEPT)
                    .mapToDouble(row -> Double.parseDouble((row / 3 + 1) + "." + (row % 3 + 1)))
                    .toArray()))) {
      for (int k = 0; k < KEPT.length; k++) {
        assertThat(modes.at(k, 3 + k % 3)).isEqualTo(RIGID.at(KEPT[k], 3 + k % 3));
      }
    }
  }

  @Test
  void aTableThatIsUnclearOrWrongIsRefused() {
    assertThatThrownBy(() -> located(column(KEPT, row -> row / 3)))
        .hasMessageContaining("needs a second column");
    assertThatThrownBy(() -> located(new double[] {2, 2, 2})).hasMessageContaining("from 0 or 1");
    assertThatThrownBy(() -> located(new double[] {1, 1}, new double[] {1, 1}))
        .hasMessage("row 2 is component 1 of node 1, but so is an earlier row");
    assertThatThrownBy(() -> located(new double[] {1.25})).hasMessageContaining("1.25");
    assertThatThrownBy(() -> located(new double[] {1, 9999}, new double[] {1, 1}).requireRows(2))
        .hasMessageContaining("coordinates for only");
  }
}
