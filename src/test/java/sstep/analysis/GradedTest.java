package sstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Progress;

/** A huge penalty on a grid's rim leaves the Laplacian of the grid inside, known in closed form. */
class GradedTest {
  private static SymmetricMatrix penalised(int grid, double penalty, double shift) {
    return Poisson.square(grid, 5)
        .load()
        .map((i, j, value) -> i != j ? value : onRim(i, grid) ? penalty : value - shift);
  }

  private static boolean onRim(int i, int grid) {
    return i / grid % (grid - 1) == 0 || i % grid % (grid - 1) == 0;
  }

  private static double eigenvalue(int grid, int p, int q) {
    return 4 - 2 * Math.cos(p * Math.PI / (grid - 1)) - 2 * Math.cos(q * Math.PI / (grid - 1));
  }

  @ParameterizedTest
  @CsvSource({"12, 1e16, 1", "12, 1e30, 1e-15", "9, 1e36, 1e200", "4, 1e100, 1e-200"})
  void everySmallEigenvalueIsRight(int grid, double penalty, double unit) {
    Spectrum spectrum = Spectrum.of(penalised(grid, penalty, 0).map(value -> unit * value));
    assertThat(spectrum.kind()).isEqualTo(Spectrum.Kind.POSITIVE_DEFINITE);
    assertThat(spectrum.lowest() / unit).isCloseTo(eigenvalue(grid, 1, 1), within(1e-13));
    assertThat(spectrum.highest() / unit).isCloseTo(penalty, withinPercentage(1e-10));
    for (int p = 1; p < grid - 1; p++) {
      assertThat(spectrum.distance(unit * eigenvalue(grid, p, grid - 2)) / unit).isLessThan(1e-12);
    }
  }

  @Test
  void aLargeMatrixGetsAnEstimateFromAbove() {
    Spectrum spectrum = Spectrum.of(penalised(46, 1e30, 0));
    double exact = eigenvalue(46, 1, 1);
    assertThat(spectrum.estimated()).isTrue();
    assertThat(spectrum.lowest()).isBetween(exact * (1 - 1e-6), exact * 1.001);
  }

  @Test
  void aNegativeDefiniteMatrixHasItsUpperEndSharpened() {
    Spectrum spectrum = Spectrum.of(penalised(10, 1e30, 0).map(value -> -value));
    assertThat(spectrum.kind()).isEqualTo(Spectrum.Kind.NOT_DEFINITE);
    assertThat(spectrum.highest()).isCloseTo(-eigenvalue(10, 1, 1), within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"1, SINGULAR", "2, NOT_DEFINITE"})
  void otherwiseTheSignIsKnownButNoValueIsShown(int shifts, Spectrum.Kind kind) {
    Spectrum spectrum = Spectrum.of(penalised(10, 1e30, shifts * eigenvalue(10, 1, 1)));
    assertThat(spectrum.kind()).isEqualTo(kind);
    assertThat(spectrum.lowest()).isNaN();
  }

  @Test
  void thePapersRightHandSideHasItsShareOfTheLowestMode() {
    int grid = 10;
    double[] b = Spectrum.eigenEqual(penalised(grid, 1e30, 0), Progress.SILENT);
    double angle = Math.PI / (grid - 1);
    double component = 0;
    for (int i = 0; i < b.length; i++) {
      int line = i / grid;
      component += b[i] * Math.sin(angle * line) * Math.sin(angle * (i % grid)) * 2 / (grid - 1);
    }
    assertThat(component).isCloseTo(1.0 / grid, within(1e-12));
  }
}
