package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sstep.solver.EigenOptions.Which;

/** A cantilever of cubic elements, whose stiffness matrix has a condition number near 10¹³. */
class StiffBeamTest {
  /** A power of two, so that the stiffness matrix is exact. */
  private static final int ELEMENTS = 1024;

  private static final double H = 1.0 / ELEMENTS;
  private static final SparseMatrix K =
      assembled(1 / (H * H * H), 12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4);
  private static final SparseMatrix M =
      assembled(H / 420, 156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4);

  /** Thirty times the geometric stiffness under a unit load. */
  private static final SparseMatrix G =
      assembled(1 / H, 36, 3, -36, 3, 3, 4, -3, -1, -36, -3, 36, -3, 3, -1, -3, 4);

  /** β⁴ for the roots of cos β·cosh β = −1. */
  private static final double[] MODES =
      Arrays.stream(new double[] {1.875104068711961, 4.694091132974175, 7.854757438237613})
          .map(beta -> Math.pow(beta, 4))
          .toArray();

  private static SparseMatrix assembled(double factor, double... element) {
    int[] entries =
        IntStream.range(0, 16 * ELEMENTS).filter(e -> row(e) >= 0 && column(e) >= 0).toArray();
    return SparseMatrix.fromTriplets(
        2 * ELEMENTS,
        Arrays.stream(entries).map(StiffBeamTest::row).toArray(),
        Arrays.stream(entries).map(StiffBeamTest::column).toArray(),
        Arrays.stream(entries)
            .mapToDouble(e -> factor * element[e % 16] * Math.pow(H, row(e) % 2 + column(e) % 2))
            .toArray());
  }

  private static int row(int entry) {
    return 2 * (entry / 16) + entry % 16 / 4 - 2;
  }

  private static int column(int entry) {
    return 2 * (entry / 16) + entry % 4 - 2;
  }

  private static void check(EigenOptions.Builder options, double... expected) {
    EigenResult result = Eigensolver.solve(K, options.build());
    assertThat(result.verifiedBy()).contains(EigenResult.Verification.INERTIA);
    assertThat(result.values()).hasSameSizeAs(expected);
    for (int j = 0; j < expected.length; j++) {
      assertThat(result.values()[j] / expected[j]).isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void theLowestModesKeepTheirDigits() {
    check(EigenOptions.builder().mass(M).k(3).which(Which.SMALLEST), MODES);
  }

  @Test
  void aBandAndATargetTellThemApart() {
    check(EigenOptions.builder().mass(M).between(15, 3810), MODES[1], MODES[2]);
    check(EigenOptions.builder().mass(M).k(1).near(2150), MODES[2]);
    check(EigenOptions.builder().mass(M).k(1).near(2140), MODES[1]);
  }

  @Test
  void itBucklesAtEulersLoads() {
    double first = Math.PI * Math.PI / 4 / 30;
    check(EigenOptions.builder().buckling(G).k(2), first, 9 * first);
  }
}
