package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.Scaling;
import sstep.kernel.WholeMatrix;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.precision.Precision;

/** Threads, fusion, the order of the tiles and SIMD must not change a bit. */
class SameBitsTest {
  private static final Loops SIMD = LoopsProvider.simd();

  @ParameterizedTest
  @CsvSource({
    "BANDED,70001",
    "NEARLY_BANDED,32769",
    "PERMUTED,90011",
    "IRREGULAR,40000",
    "ARROW,28673"
  })
  void anyThreadsMatchOneEagerScalarThread(Structure structure, int n) {
    MatrixSource matrix = structure.matrix(n);
    Precision precision = n % 3 == 0 ? Precision.UNIFORM : Precision.MIXED;
    double[] expected = workout(matrix, precision, 1, new Loops(), true);
    assertThat(Arrays.stream(expected).allMatch(Double::isFinite)).isTrue();
    for (int threads : new int[] {1, 2, 7}) {
      assertThat(Arrays.mismatch(workout(matrix, precision, threads, SIMD, false), expected))
          .as("the first difference on %d threads", threads)
          .isEqualTo(-1);
    }
  }

  @Test
  void simdMatchesScalarAtEverySmallSize() {
    assertThat(SIMD.description()).contains("SIMD");
    List<Structure> structures = List.of(Structure.values());
    for (int n = 1; n < 70; n++) {
      MatrixSource matrix = structures.get(n % structures.size()).matrix(n);
      Precision precision = n % 4 < 2 ? Precision.UNIFORM : Precision.MIXED;
      assertThat(workout(matrix, precision, 2, SIMD, false))
          .isEqualTo(workout(matrix, precision, 1, new Loops(), true));
    }
  }

  @Test
  void aStencilWithManyBandsMatchesToo() {
    MatrixSource matrix = Poisson.cube(31, 27);
    double[] expected = workout(matrix, Precision.UNIFORM, 1, new Loops(), true);
    assertThat(Arrays.mismatch(workout(matrix, Precision.UNIFORM, 7, SIMD, false), expected))
        .isEqualTo(-1);
  }

  @Test
  void theChangeFromScalarToSimdLoopsLeavesNoTrace() {
    MatrixSource matrix = Structure.NEARLY_BANDED.matrix(20_001);
    double[] expected = workout(matrix, Precision.MIXED, 1, new Loops(), true);
    WarmingLoops warming = new WarmingLoops(() -> SIMD);
    warming.expect(Integer.MAX_VALUE);
    for (int round = 0; round < 8; round++) {
      assertThat(Arrays.mismatch(workout(matrix, Precision.MIXED, 2, warming, false), expected))
          .isEqualTo(-1);
    }
    assertThat(warming.coldCalls()).isPositive();
  }

  private static double[] workout(
      MatrixSource matrix, Precision precision, int threads, Loops loops, boolean eager) {
    try (FastSpace space =
        FastSpace.open(new WholeMatrix(matrix), precision, Scaling.JACOBI, threads, loops)) {
      assertThat(space.threads()).isEqualTo(matrix.n() < 100 ? 1 : threads);
      return Workout.run(space, matrix.n(), 60, eager);
    }
  }
}
