package sstep.krylov.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RotationsTest {
  @Test
  void jacobisMethodFindsTheSpectrumOfASecondDifference() {
    int n = 12;
    double[][] p = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        p[i][j] = i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0;
      }
    }
    Rotations.diagonalise(p);
    assertThat(IntStream.range(0, n).mapToDouble(i -> p[i][i]).sorted().toArray())
        .containsExactly(
            IntStream.rangeClosed(1, n)
                .mapToDouble(j -> 2 - 2 * Math.cos(j * Math.PI / (n + 1)))
                .toArray(),
            within(1e-14));
  }
}
