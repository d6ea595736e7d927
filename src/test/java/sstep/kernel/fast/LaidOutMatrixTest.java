package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.kernel.Scaling;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.matrix.MatrixSource;
import sstep.matrix.MovableMatrix;
import sstep.matrix.NearlySymmetric;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;

/** Once a space has taken a matrix over, it still has the user's entries to the bit. */
class LaidOutMatrixTest {
  @ParameterizedTest
  @EnumSource(Structure.class)
  void inEveryLayout(Structure structure) {
    for (int n : new int[] {1, 257, 9001}) {
      for (Scaling scaling : Scaling.values()) {
        assertThat(takeOver(structure.matrix(n), scaling)).isNotNull();
      }
    }
  }

  @Test
  void inPatternsAndInAnotherOrder() {
    assertThat(takeOver(Poisson.square(300, 9).load(), Scaling.JACOBI)).contains("patterns");
    SymmetricMatrix permuted = disturbed(Structure.PERMUTED.matrix(100_000));
    assertThat(takeOver(permuted, Scaling.JACOBI)).contains("Cuthill");
  }

  @Test
  void whereTheTrianglesDifferOrTheRowsHaveAnyScale() {
    SymmetricMatrix matrix = Structure.NEARLY_BANDED.matrix(2000);
    SymmetricMatrix graded =
        matrix.map((i, j, a) -> Math.scalb(a, i * 7 % 900 + j * 7 % 900 - 900));
    for (Scaling scaling : Scaling.values()) {
      assertThat(takeOver(disturbed(matrix), scaling)).isNotNull();
      assertThat(takeOver(graded, scaling)).isNotNull();
    }
  }

  @Test
  void anEntryThatTheLayoutLacksKeepsTheCompressedRows() {
    int[] start = {0, 2, 4};
    int[] columns = {0, 1, 0, 1};
    SymmetricMatrix kept = new NearlySymmetric(start, columns, new double[] {1, 0, 3, 2}).load();
    assertThat(takeOver(kept, Scaling.NONE)).isNull();
    double[] underflows = {1e200, 1e-200, 1e-200, 1e200};
    assertThat(takeOver(new SymmetricMatrix(start, columns, underflows), Scaling.JACOBI)).isNull();
  }

  /** Entries move by nothing, by about what a byte can hold, or by as much as in fp32. */
  private static SymmetricMatrix disturbed(SymmetricMatrix matrix) {
    SplittableRandom random = new SplittableRandom(1);
    int[] most = {1, 300, 1 << 29};
    double[] values =
        Arrays.stream(matrix.values())
            .map(a -> a + Math.ulp(a) * random.nextInt(most[random.nextInt(3)]))
            .toArray();
    return new NearlySymmetric(matrix.rowStart(), matrix.columns(), values).load();
  }

  /** Checks the entries and a residual; returns the layout, or null if it did not take over. */
  private static String takeOver(SymmetricMatrix matrix, Scaling scaling) {
    MatrixSource movable = new MovableMatrix(matrix);
    try (FastSpace space =
        FastSpace.open(new WholeMatrix(movable), Precision.UNIFORM, scaling, 2, new Loops())) {
      double[] before = residual(space);
      boolean taken = space.takeOverMatrix();
      assertThat(movable.heldBytes() == 0).isEqualTo(taken);
      SymmetricMatrix expected = SymmetricMatrix.copyOfRows(matrix.asGiven());
      SymmetricMatrix found = SymmetricMatrix.copyOfRows(movable.asGiven());
      assertThat(Arrays.mismatch(found.rowStart(), expected.rowStart())).isEqualTo(-1);
      assertThat(Arrays.mismatch(found.columns(), expected.columns())).isEqualTo(-1);
      assertThat(Arrays.mismatch(found.values(), expected.values())).isEqualTo(-1);
      assertThat(Arrays.mismatch(residual(space), before)).isEqualTo(-1);
      return taken ? space.description() : null;
    }
  }

  private static double[] residual(FastSpace space) {
    Vec t = space.vector();
    space.residual(space.vector(row -> 1), space.vector(Math::sin), t);
    double[] entries = new double[space.n()];
    space.read(t, entries);
    return entries;
  }
}
