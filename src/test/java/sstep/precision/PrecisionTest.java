package sstep.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.support.InputException;

class PrecisionTest {
  @ParameterizedTest
  @CsvSource({
    "Uniform, fp64/fp64, false",
    "mixed, fp64/dd, true",
    "FP32 / FP64, fp32/fp64, true",
    "fp16/fp32, fp16/fp32, true",
    "fp64/quad, fp64/quad, true",
    "fp64/digits:31, fp64/digits:31, false",
    "fp64/digits:32, fp64/digits:32, true"
  })
  void knowsWhenTheMixedTheoremApplies(String typed, String label, boolean doubled) {
    assertThat(Precision.parse(typed).label()).isEqualTo(label);
    assertThat(Precision.parse(typed).doublesTheDigits()).isEqualTo(doubled);
  }

  @ParameterizedTest
  @CsvSource({
    "fp64/fp32, narrower",
    "fp16/bf16, narrower",
    "bf16/fp16, narrower",
    "bits:8/fp32, narrower range of exponents",
    "fp64/digits:15, narrower",
    "fp64/digits:1001, from 1 to 1000",
    "dd/dd, dd is a working format for",
    "FP32, write fp32/fp32 or fp32/fp64",
    "double, write uniform",
    "quad, write fp64/quad",
    "qaud/quad, did you mean 'quad'",
    "mixd, did you mean 'mixed'"
  })
  void refusesWithTheCause(String typed, String cause) {
    assertThatThrownBy(() -> Precision.parse(typed))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
