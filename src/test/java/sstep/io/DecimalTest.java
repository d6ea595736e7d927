package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
  private final Decimal decimal = new Decimal(false);

  private void agreesWithTheJdk(String text) {
    if (Double.compare(decimal.parse(text), Double.parseDouble(text)) != 0) {
      throw new AssertionError(text + " gave " + decimal.parse(text));
    }
  }

  @Test
  void randomDigitsAtEveryExponentRoundCorrectly() {
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(26), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), '.');
      int exponent = random.nextBoolean() ? random.nextInt(700) - 360 : random.nextInt(40) - 20;
      agreesWithTheJdk(text + "e" + exponent);
    }
  }

  @Test
  void numbersAtAndBesideHalfwayRoundCorrectly() {
    Random random = new Random(2);
    for (int i = 0; i < 3_000; i++) {
      int exponent = i % 2 == 0 ? random.nextInt(140) - 70 : random.nextInt(2090) - 1070;
      double x = Math.scalb(1 + random.nextDouble(), exponent);
      BigDecimal half =
          new BigDecimal(x).add(new BigDecimal(Math.ulp(x)).multiply(new BigDecimal("0.5")));
      agreesWithTheJdk(half.toString());
      for (int digits : new int[] {17, 18, 19, 20, 21, 30}) {
        agreesWithTheJdk(half.round(new MathContext(digits, RoundingMode.UP)).toString());
        agreesWithTheJdk(half.round(new MathContext(digits, RoundingMode.DOWN)).toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740993",
        "9999999999999999999",
        "18446744073709551616",
        "1e23",
        "-0.0",
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "2.2250738585072011e-308",
        "4.9e-324",
        "2.4e-324",
        "1e-99999999999999999999",
        "0e99999999999",
        "0.99999999999999999999",
        "0.0000000000000000000000000001e28",
        "+.5",
        "5."
      })
  void edgesAgreeWithTheJdk(String text) {
    agreesWithTheJdk(text);
  }

  @ParameterizedTest
  @CsvSource({"1.5D+02,150", "1.5d-1,0.15", "1.5Q0,1.5", "1.5f-1,0.15", "0.15-120,1.5e-121"})
  void otherLanguagesExponentsAreRead(String text, double value) {
    assertThat(decimal.parse(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "-", "e5", "1e", "1e+", "1.5-2", "15-120", "1.2.3", "--1", "1 2"})
  void nonNumbersAreNaN(String text) {
    assertThat(decimal.parse(text)).isNaN();
  }
}
