package sstep.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every operation against exact fractions. */
class ArithmeticTest {
  private static final List<Rounding> DETERMINED =
      List.of(Rounding.NEAREST, Rounding.UP, Rounding.DOWN, Rounding.ZERO);

  @ParameterizedTest
  @CsvSource({
    "fp8-e4m3, 3, 7, 126, true",
    "fp8-e4m3, 3, 7, 126, false",
    "fp8-e5m2, 2, 15, 123, true",
    "fp8-e5m2, 2, 15, 123, false"
  })
  void everyPairOfAn8BitFormat(String name, int fraction, int bias, int last, boolean subnormals) {
    Format format = Format.parse(name).withSubnormals(subnormals);
    int one = 1 << fraction;
    double[] values =
        IntStream.rangeClosed(0, last)
            .mapToDouble(
                k ->
                    Math.scalb(
                        (double) (k < one ? k : one + k % one),
                        Math.max(k / one, 1) - bias - fraction))
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();
    assertThat(format.largest()).isEqualTo(values[2 * last]);
    for (double a : values) {
      assertEquals(a, Format.parse(name).round(a));
      for (double b : values) {
        checkOperations(format, a, b);
      }
    }
  }

  @Test
  void anyFormatWithTiesSubnormalsAndOverflow() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60_000; trial++) {
      Format format = anyFormat(random);
      double a = operand(format, random);
      double spacing = Math.scalb(format.epsilon(), Math.getExponent(a));
      double b =
          switch (random.nextInt(6)) {
            case 0 -> spacing / 2;
            case 1 -> -Math.nextUp(spacing / (2 << random.nextInt(2)));
            case 2 -> -a * random.nextDouble(0.99, 1);
            case 3 -> random.nextInt(1, 12) / 4.0;
            default -> operand(format, random);
          };
      checkOperations(format, a, b);
    }
  }

  private static Format anyFormat(SplittableRandom random) {
    int digits = random.nextBoolean() ? random.nextInt(2, 54) : random.nextInt(50, 54);
    Format format =
        random.nextInt(4) == 0
            ? Format.NAMED.get(random.nextInt(Format.NAMED.size()))
            : Format.ofBits(digits, random.nextBoolean() ? 1023 : random.nextInt(1, 1024));
    return format.withSubnormals(random.nextBoolean());
  }

  /** A double of any length, often near an end of the format's range or the root of one. */
  private static double operand(Format format, SplittableRandom random) {
    int most = Math.getExponent(format.largest());
    int exponent =
        switch (random.nextInt(5)) {
          case 0 -> most - random.nextInt(3);
          case 1 -> format.minExponent() + 2 - random.nextInt(format.digits() + 5);
          case 2 -> (format.minExponent() - random.nextInt(format.digits() + 5)) / 2;
          case 3 -> random.nextInt(-most, most + 1);
          default -> random.nextInt(-2, 2);
        };
    int length = random.nextBoolean() ? format.digits() : random.nextInt(1, 54);
    long first = 1L << (length - 1);
    long whole = random.nextInt(6) == 0 ? 2 * first - 1 : random.nextLong(first, 2 * first);
    return Math.scalb((double) (random.nextBoolean() ? whole : -whole), exponent - length + 1);
  }

  private static void checkOperations(Format format, double a, double b) {
    Rational x = Rational.of(a);
    Rational y = Rational.of(b);
    check(format, a, b, x, in -> in.round(a));
    check(format, a, b, x.plus(y), in -> in.add(a, b));
    check(format, a, b, x.times(y), in -> in.multiply(a, b));
    if (b != 0) {
      check(format, a, b, x.over(y), in -> in.divide(a, b));
    }
    if (a >= 0) {
      check(format, a, b, x.root(), in -> in.sqrt(a));
    }
  }

  private static void check(
      Format format, double a, double b, Rational exact, ToDoubleFunction<Arithmetic> operation) {
    List<Double> results = new ArrayList<>();
    for (Rounding mode : DETERMINED) {
      double ours = operation.applyAsDouble(arithmetic(format, mode, SummationMethod.RECURSIVE));
      assertEquals(
          exact.rounded(format, mode),
          exact.top().signum() == 0 ? Math.abs(ours) : ours,
          () -> "%s %s %a %a".formatted(format, mode, a, b));
      results.add(ours);
    }
    Rules rules = new Rules(Rounding.STOCHASTIC, SummationMethod.RECURSIVE, format.subnormals());
    double drawn = operation.applyAsDouble(Arithmetic.of(format, rules, Double.hashCode(a + b)));
    assertEquals(true, results.contains(drawn), () -> "%s %a %a".formatted(format, a, b));
  }

  private static Arithmetic arithmetic(Format format, Rounding mode, SummationMethod method) {
    return Arithmetic.of(format, new Rules(mode, method, format.subnormals()), 7);
  }

  @Test
  void zerosInfinitiesAndNaNFollowIeee() {
    Arithmetic down = arithmetic(Format.FP16, Rounding.DOWN, SummationMethod.EXACT);
    Arithmetic zero = arithmetic(Format.FP64, Rounding.ZERO, SummationMethod.EXACT);
    double infinity = Double.POSITIVE_INFINITY;
    assertEquals(-0.0, down.subtract(1, 1));
    assertEquals(0.0, down.add(0, 0));
    assertEquals(0.0, zero.subtract(1, 1));
    assertEquals(-0.0, zero.multiply(-3, 0));
    assertEquals(infinity, zero.divide(1, 0));
    assertEquals(infinity, down.add(infinity, -1));
    assertEquals(Double.NaN, zero.sqrt(-1));
    assertEquals(infinity, zero.sum(new double[] {1, infinity}));
    assertEquals(Double.NaN, zero.sum(new double[] {-infinity, 1, infinity}));
    assertEquals(448, Format.FP8_E4M3.round(464));
    assertEquals(Double.NaN, Format.FP8_E4M3.round(465));
    assertEquals(Double.NaN, Format.FP8_E4M3.round(infinity));
  }

  @Test
  void aDecimalNumberIsRoundedOnce() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 1000; trial++) {
      Format format = anyFormat(random);
      BigDecimal x = new BigDecimal(operand(format, random));
      BigDecimal near = x.add(x.movePointLeft(60).multiply(BigDecimal.valueOf(trial % 3 - 1)));
      int scale = Math.max(near.scale(), 0);
      Rational exact =
          new Rational(near.setScale(scale).unscaledValue(), BigInteger.TEN.pow(scale));
      check(format, x.doubleValue(), trial, exact, in -> in.round(near));
    }
  }

  /** Each case has its exact result the given share of the way from its lower neighbour. */
  @Test
  void stochasticRoundingIsUnbiased() {
    for (String name : List.of("fp8-e4m3", "fp16", "bits:40", "bits:52", "fp64")) {
      Format format = Format.parse(name);
      double e = format.epsilon();
      double least = format.smallestNormal() * e;
      double third = format.digits() % 2 == 0 ? 2.0 / 3 : 1.0 / 3;
      checkChance(format, 0.3, in -> in.add(1, 0.3 * e));
      checkChance(format, 0.8, in -> in.add(1, -0.1 * e));
      checkChance(format, 0.2, in -> in.add(-1, 0.1 * e));
      checkChance(format, 0.25, in -> in.multiply(1 + e, 1.25));
      checkChance(format, third, in -> in.divide(1, 3));
      checkChance(format, 0.125, in -> in.multiply(least, 0.125));
      checkChance(format, 0.375, in -> in.multiply(least, 5.375));
      checkChance(format.withSubnormals(false), 0.75, in -> in.multiply(least / e, 0.75));
      checkChance(format, 0.3, in -> in.sum(new double[] {64, 1, 0.3 * e, -64}));
    }
    checkChance(Format.FP64, 0.564624, in -> in.sqrt(2));
  }

  private static void checkChance(Format format, double share, ToDoubleFunction<Arithmetic> op) {
    double upper = op.applyAsDouble(arithmetic(format, Rounding.UP, SummationMethod.EXACT));
    Arithmetic in = arithmetic(format, Rounding.STOCHASTIC, SummationMethod.EXACT);
    int draws = 40_000;
    long ups = IntStream.range(0, draws).filter(k -> op.applyAsDouble(in) == upper).count();
    double deviation = Math.sqrt(share * (1 - share) / draws);
    assertThat((double) ups / draws).as(format.label()).isCloseTo(share, within(4 * deviation));
  }

  @Test
  void aBranchRepeatsItselfAndLeavesTheStreamAlone() {
    double[] thirds = DoubleStream.generate(() -> 1.0 / 3).limit(300).toArray();
    Arithmetic plain = arithmetic(Format.BF16, Rounding.STOCHASTIC, SummationMethod.RECURSIVE);
    Arithmetic forked = arithmetic(Format.BF16, Rounding.STOCHASTIC, SummationMethod.RECURSIVE);
    double[] first = DoubleStream.of(thirds).map(forked.branch(1)::round).toArray();
    assertThat(DoubleStream.of(thirds).map(forked::round).toArray())
        .isEqualTo(DoubleStream.of(thirds).map(plain::round).toArray());
    assertThat(DoubleStream.of(thirds).map(forked.branch(1)::round).toArray()).isEqualTo(first);
    assertThat(DoubleStream.of(thirds).map(forked.branch(2)::round).toArray()).isNotEqualTo(first);
  }

  @Test
  void everySummationFollowsItsDefinition() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 1500; trial++) {
      Format format = Format.ofBits(random.nextInt(2, 54), 127);
      Rounding mode = DETERMINED.get(random.nextInt(4));
      int n = random.nextInt(1, 24);
      double[] x = random.doubles(n, -9, 9).map(v -> format.round(v * v * v)).toArray();
      double[] y = random.doubles(n, -1, 1).map(format::round).toArray();
      Definition by = new Definition(format, mode);
      List<Double> terms = IntStream.range(0, n).mapToObj(i -> by.multiply(x[i], y[i])).toList();
      for (SummationMethod method : SummationMethod.values()) {
        Arithmetic in = arithmetic(format, mode, method);
        double expected =
            switch (method) {
              case RECURSIVE -> terms.stream().reduce(by::add).orElseThrow();
              case PAIRWISE -> by.pairwise(terms);
              case COMPENSATED -> by.kahan(terms);
              case EXACT -> exactDot(x, y).rounded(format, mode);
            };
        assertEquals(expected + 0.0, in.dot(x, y) + 0.0, method + " " + trial);
        int[] columns = IntStream.range(0, n).toArray();
        assertEquals(expected + 0.0, in.sparseDot(x, columns, 0, n, y) + 0.0);
        if (method != SummationMethod.EXACT) {
          assertEquals(expected + 0.0, method.sum(terms, by::add, v -> -v) + 0.0);
        }
      }
    }
  }

  @Test
  void anExactSumSpansTheWholeRangeAndSurvivesCancellation() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 2000; trial++) {
      Format format = anyFormat(random);
      double[] x = DoubleStream.generate(() -> operand(format, random)).limit(6).toArray();
      double[] y = DoubleStream.generate(() -> operand(format, random)).limit(6).toArray();
      for (int k = 0; k < trial % 3; k++) {
        x[5 - k] = -x[k];
        y[5 - k] = y[k];
      }
      for (Rounding mode : DETERMINED) {
        assertEquals(
            exactDot(x, y).rounded(format, mode),
            arithmetic(format, mode, SummationMethod.EXACT).dot(x, y),
            () -> format + Arrays.toString(x) + Arrays.toString(y));
      }
    }
  }

  /** Storing is then the only error of the Gram matrix, in any format and for two sets too. */
  @Test
  void exactSummationRoundsEachEntryOfTheGramMatrixOnce() {
    SplittableRandom random = new SplittableRandom(5);
    double[][] y = {random.doubles(50, -1, 1).toArray(), random.doubles(50, -1, 1).toArray()};
    double[][] z = {random.doubles(50, -1, 1).toArray(), random.doubles(50, -1, 1).toArray()};
    Arithmetic in = arithmetic(Format.FP64, Rounding.NEAREST, SummationMethod.EXACT);
    Rational mean = exactDot(z[0], y[1]).plus(exactDot(z[1], y[0])).times(Rational.of(0.5));
    double high = mean.rounded(Format.FP64, Rounding.NEAREST);
    double low = mean.plus(Rational.of(-high)).rounded(Format.FP64, Rounding.NEAREST);
    GramFactors columns = new GramFactors(z, y);
    assertEquals(high, Format.FP64.gram(columns, in).entry(0, 1).hi());
    for (GramFormat wide : List.of(DoubleDoubleFormat.DD, DecimalFormat.of(60))) {
      assertEquals(high, wide.gram(columns, in).entry(0, 1).hi());
      assertEquals(low, wide.gram(columns, in).entry(0, 1).lo());
    }
    for (SummationMethod method : SummationMethod.values()) {
      Arithmetic other = arithmetic(Format.FP64, Rounding.NEAREST, method);
      for (GramFormat wide : List.of(DoubleDoubleFormat.DD, DecimalFormat.QUAD)) {
        assertEquals(high, wide.gram(columns, other).times(new double[] {0, 1})[0]);
      }
    }
  }

  private static Rational exactDot(double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .mapToObj(i -> Rational.of(x[i]).times(Rational.of(y[i])))
        .reduce(Rational::plus)
        .orElseThrow();
  }

  private record Definition(Format format, Rounding mode) {
    double add(double a, double b) {
      return Rational.of(a).plus(Rational.of(b)).rounded(format, mode);
    }

    double multiply(double a, double b) {
      return Rational.of(a).times(Rational.of(b)).rounded(format, mode);
    }

    double pairwise(List<Double> level) {
      List<Double> next = new ArrayList<>();
      for (int i = 0; i < level.size(); i += 2) {
        next.add(i + 1 < level.size() ? add(level.get(i), level.get(i + 1)) : level.get(i));
      }
      return next.size() == 1 ? next.get(0) : pairwise(next);
    }

    double kahan(List<Double> terms) {
      double sum = 0;
      double error = 0;
      for (double term : terms) {
        double y = add(term, -error);
        double t = add(sum, y);
        error = add(add(t, -sum), -y);
        sum = t;
      }
      return sum;
    }
  }
}
