package sstep.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.basis.Recurrence.Step;
import sstep.precision.Arithmetic;
import sstep.precision.Format;

class BasisTest {
  private static final Interval INTERVAL = new Interval(1, 9);

  @Test
  void polynomialsHaveTheirClosedForms() {
    for (double x = 1; x <= 9; x += 0.37) {
      for (int j = 0; j <= 12; j++) {
        double chebyshev = Math.cos(j * Math.acos((x - 5) / 4));
        assertThat(value(StandardBasis.SCALED_CHEBYSHEV, x, j)).isCloseTo(chebyshev, within(1e-12));
        assertThat(value(StandardBasis.CHEBYSHEV, x, j) * (1 << j))
            .isCloseTo(chebyshev, within(1e-12));
        assertThat(value(StandardBasis.MONOMIAL, x, j) / Math.pow(x, j))
            .isCloseTo(1, within(1e-14));
        assertThat(value(StandardBasis.SCALED_MONOMIAL, x, j))
            .isCloseTo(Math.pow(x / 9, j), within(1e-14));
        assertThat(value(StandardBasis.SCALED_NEWTON, x, j) * (1 << j))
            .isEqualTo(value(StandardBasis.NEWTON, x, j));
      }
    }
  }

  @Test
  void eachLejaPointBeatsAFineGrid() {
    double[] points = IntStream.range(0, 65).mapToDouble(j -> Leja.point(j, INTERVAL)).toArray();
    assertThat(points).startsWith(9, 1, 5);
    assertThat(points[3]).isCloseTo(5 + 4 / Math.sqrt(3), within(1e-14));
    assertThat(Leja.point(0, new Interval(-9, 1))).isEqualTo(-9);
    for (int j = 1; j < points.length; j++) {
      double best = 0;
      for (int k = 0; k <= 20_000; k++) {
        best = Math.max(best, distances(points, j, 1 + 8.0 * k / 20_000));
      }
      assertThat(distances(points, j, points[j])).isGreaterThanOrEqualTo(best * (1 - 1e-11));
    }
  }

  /** On a 1 × 1 matrix (x), A·Y = Y·B says x·y_j = Σ y_i B_ij. */
  @ParameterizedTest
  @EnumSource
  void bMultipliesByA(StandardBasis basis) {
    double x = 2.3;
    Block block = new Block(basis.recurrence(4, INTERVAL), 5, 4);
    double[] y =
        IntStream.range(0, 9)
            .mapToDouble(j -> j < 5 ? value(basis, x, j) : 7 * value(basis, x, j - 5))
            .toArray();
    for (int j = 0; j < 9; j++) {
      double product =
          Arithmetic.nearest(Format.FP64)
              .dot(y, block.times(block.unit(j), Arithmetic.nearest(Format.FP64)));
      assertThat(product).isCloseTo(j == 4 || j == 8 ? 0 : x * y[j], within(1e-11));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIntervalOfWidthZeroDividesByNoZero(StandardBasis basis) {
    for (Interval point : List.of(new Interval(3, 3), new Interval(0, 0))) {
      assertThat(basis.recurrence(3, point).steps())
          .allMatch(step -> step.g() > 0 && Double.isFinite(step.a() + step.b()));
    }
  }

  @Test
  void theLastEntryOfAUsersListServesAllLaterSteps() {
    Basis own = new CustomBasis("own", List.of(5.0), List.of(2.0), List.of(4.0, 2.0));
    assertThat(own.recurrence(6, new Interval(0, 0)))
        .isEqualTo(StandardBasis.SCALED_CHEBYSHEV.recurrence(6, INTERVAL));
  }

  private static double distances(double[] points, int count, double x) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.abs(x - points[i]))
        .reduce(1, (a, b) -> a * b);
  }

  private static double value(Basis basis, double x, int degree) {
    double previous = 0;
    double current = 1;
    for (Step step : basis.recurrence(degree, INTERVAL).steps()) {
      double next = ((x - step.a()) * current - step.b() * previous) / step.g();
      previous = current;
      current = next;
    }
    return current;
  }
}
