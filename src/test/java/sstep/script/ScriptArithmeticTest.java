package sstep.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.precision.GramFormat;
import sstep.script.value.Effort;
import sstep.script.value.Value;

class ScriptArithmeticTest {
  /** b(1) is −3.5 and b(2) is −0.5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          fp8-e5m2/fp16 § y = 0; for k = 1:101, y = y + 1; end            § 101    § none
          fp16/fp32     § y = 2049 + 0*b(1);                              § 2048   § fp16
          fp16/fp32     § y = 2049 + 0*wide(b(1));                        § 2049   § fp32
          fp16/fp32     § y = working(2048) + 1 + 1;                      § 2048   § fp16
          fp16/fp32     § y = working(2048) + (1 + 1);                    § 2050   § fp16
          fp16/fp32     § y = sum(working([2048, 1, 1]));                 § 2048   § fp16
          fp16/fp32     § t = [2049, 0]; t(2) = b(1); y = t(1);           § 2048   § fp16
          fp16/fp32     § t = b; t(2) = wide(2049); y = t(2);             § 2049   § fp32
          fp16/fp32     § t = [2049, b(1)]; y = t(1);                     § 2048   § fp16
          fp16/fp32     § y = round_to(256, 'bf16') + working(1/16);      § 256.0625 § fp32
          fp16/fp32     § y = eps(b(2)) / eps(working(1));                § 0.5    § fp16
          fp16/fp32     § y = eps(working(1)) * 1024;                     § 1      § fp16
          fp16/fp32     § t = working([3 0; 1 1]) \\ [1; 1]; y = t(1);    § 0.333251953125 § fp16
          digits:3/quad § y = working(1) / 3 * 3;                         § 0.999  § digits:3
          digits:3/quad § y = eps(b(2));                                  § 0.001  § digits:3
          digits:3/quad § y = min(Inf, b(1)) + (b(1) < Inf);              § -2.5   § digits:3
          dd/dd         § y = (working(1) + 2^-100 - 1) * 2^100;          § 1      § dd
          dd/dd         § y = working(1) + 2^-100 > 1;                    § 1      § none
          """)
  void valuesTakeTheirFormatsAsTheManualSays(
      String precision, String text, double value, String format) {
    Value y = Scripts.y(text, precision);
    assertThat(y.get(0)).isEqualTo(value);
    assertThat(y.format().map(GramFormat::label).orElse("none")).isEqualTo(format);
  }

  @Test
  void extendedFormatsHaveTheirDigits() {
    MathContext many = new MathContext(200);
    BigDecimal exact = BigDecimal.valueOf(2).sqrt(many).divide(BigDecimal.valueOf(7), many);
    Map.of("dd/dd", 1e-31, "quad/quad", 1e-34, "digits:80/digits:80", 1e-80)
        .forEach(
            (precision, error) -> {
              Value y = Scripts.y("y = sqrt(working(2)) / 7;", precision);
              assertThat(new BigDecimal(y.exact(0).toString()).subtract(exact).abs().doubleValue())
                  .isBetween(error / 1e4, error);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "cg, 24, 13",
    "single-reduction-cg, 13, 14",
    "pipelined-cg, 13, 15",
    "predict-recompute, 12, 13",
    "pipelined-meurant, 12, 26",
    "three-term, 13, 14",
    "deep-pipelined, 13, 15",
    "sstep-cg, 4, 21",
    "chronopoulos-gear, 4, 13",
    "lanczos, 24, 12",
    "mixed-sstep-lanczos, 4, 22",
    "reorthogonalised-lanczos, 48, 12"
  })
  void twelveStepsTakeTheReductionsAndProductsOfTheLiterature(
      String name, long reductions, long matvecs) {
    Effort effort = Scripts.run(BundledMethods.get(name).text(), "mixed", 12).effort();
    assertThat(effort.reductions()).isEqualTo(reductions);
    assertThat(effort.matvecs()).isEqualTo(matvecs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          y = norm(b) + dot(b, b) + sum(b.*b) + max(abs(b));       § 1
          y = norm(b / norm(b));                                   § 2
          y = ones(1, n)*b;                                        § 1
          V = zeros(n, n); V(:, 1) = b; h = V'*b; y = norm(h); z = V*h; § 1
          y = norm(b(1:3));                                        § 0
          """)
  void onlySumsOverTheRowsOfAAreReductions(String text, long reductions) {
    assertThat(Scripts.run(text + " step(b, b);", "uniform", 1).effort().reductions())
        .isEqualTo(reductions);
  }

  /** Copying the history at each step would take 60 · 4000² / 2 operations, and be refused. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          V = [];              § V(:, k) = b;
          V = zeros(n, 4000);  § V(:, k) = b + first(V);
          V = b;               § V = [V, V(:, end)];
          V = [];              § V(end + 1) = b(1); W(k, 1) = k;
          V = [];              § V = [V; b];
          """)
  void fillingAHistoryTakesWorkInProportionToItsSize(String before, String each) {
    String text =
        "%s for k = 1:4000, %s end; step(b, b);\nfunction y = first(V)\ny = V(1);\nend"
            .formatted(before, each);
    Scripts.Ran ran =
        Scripts.run(new Script("a", "a.m", text), "uniform", 1, Map.of(), new Effort(7e6, 1e8));
    assertThat(ran.result().steps()).isEqualTo(1);
  }
}
