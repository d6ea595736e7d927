package sstep.krylov.cg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Gram;
import sstep.precision.Precision;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

/** With a preconditioner, G is the mean of ZᵀY and its transpose, and not one triangle mirrored. */
class TwoSetGramTest {
  private static final int N = 37;

  @ParameterizedTest
  @CsvSource({
    "fp64/dd, false",
    "fp64/fp64, false",
    "fp64/quad, false",
    "fp32/fp64, false",
    "fp64/dd, true",
    "fp64/fp64, true"
  })
  void bothTrianglesCount(String pair, boolean fast) {
    SymmetricMatrix a = DenseMatrices.secondDifference(N, 2);
    Precision precision = Precision.parse(pair);
    try (Space space =
        fast
            ? FastSpace.open(new WholeMatrix(a), precision, Scaling.NONE, 1, Notices.IGNORED)
            : new ReferenceSpace(a, precision, Scaling.NONE)) {
      for (int m = 1; m <= 6; m++) {
        // Small whole numbers, so that every format sums them exactly.
        Random random = new Random(m);
        int[][] entries = new int[2 * m][];
        Arrays.setAll(entries, j -> random.ints(N, -9, 10).toArray());
        List<Vec> all = Stream.of(entries).map(column -> space.vector(i -> column[i])).toList();
        Gram gram = space.gram(all.subList(0, m), all.subList(m, 2 * m)).gram();
        for (int j = 0; j < m; j++) {
          double[] unit = new double[m];
          unit[j] = 1;
          for (int i = 0; i < m; i++) {
            int twice = dot(entries[i], entries[m + j]) + dot(entries[j], entries[m + i]);
            assertThat(gram.times(unit)[i]).isEqualTo(twice / 2.0);
          }
        }
      }
    }
  }

  private static int dot(int[] x, int[] y) {
    return IntStream.range(0, N).map(k -> x[k] * y[k]).sum();
  }
}
