package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sstep.experiment.descriptor.Samples.cg;
import static sstep.experiment.descriptor.Samples.read;

import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.support.InputException;

class RefusalTest {
  private static void assertRefused(ThrowingCallable reading, String place, String cause) {
    assertThatThrownBy(reading)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          iteratons: 5                     | did you mean 'iterations'
          tol: 1e-3                        | did you mean 'tolerance'
          iter: 5                          | did you mean 'iterations'
          basis: cheb                      | did you mean 'chebyshev'
          basis: chebychev                 | did you mean 'chebyshev'
          precision: mixd                  | did you mean 'mixed'
          precision: fp64/qaud             | did you mean 'quad'
          precision: fp64/fp32             | narrower
          precision: bits:1/fp64           | from 2 to 53
          precision: bits:9..54/dd         | from 2 to 53
          precision: bits:20..10/fp64      | write 10..20
          precision: bits:8:0/fp64         | from 1 to 1023
          precision: bits:8/fp32           | narrower
          precision: tf32                  | tf32/tf32
          precision: mixed+preconditioner=fp16 | needs CG with a preconditioner
          rounding: nearst                 | did you mean 'nearest'
          solution: eigen-equal            | unknown solution
          summation: kahan                 | compensated
          thresholds: [1e-3, 2]            | below 1
          solution: b-{matrix}.mtx         | no vector file
          rhs: one                         | did you mean 'ones'
          rhs: absent.mtx                  | no vector file
          adaptive: ture                   | did you mean 'true'
          Method: cg                       | repeated (first on line 1)
          s: 65                            | from 1 to 64
          s: 0..3                          | from 1 to 64
          s: 4.5                           | whole number
          s: 8..2                          | write 2..8
          s: 2-8                           | as 2..16
          s: []                            | no value
          s:4                              | space after the colon
          s: [4, 10                        | closed
          iterations: 1,000                | whole number
          iterations: 1.000                | ambiguous
          iterations: [1, 2]               | one value
          iterations:                      | no value
          tolerance: 0,001                 | must be a number
          tolerance: 1e8                   | below 1
          tolerance: 1e-999                | range of fp64
          interval: [5, 1]                 | low below high
          interval: [0,1, 100]             | two numbers
          start: equal                     | its vector is rhs
          measure: [ritz, paige]           | paige does not apply to CG
          export: mat                      | true
          basis: {name: x, g: 0}           | cannot be 0
          basis: {name: x, c: 1}           | unknown key of a basis
          basis: {g: 2}                    | needs a name
          basis: {name: Newton}            | taken
          basis: [{name: x}, {name: X, g: 2}] | two bases
          title: Figure 1: CG              | quote a value
          title: "$\\Gamma$"               | single quotes
          title: *star                     | no anchor
          name: Reference                  | reserved
          """)
  void aMistakeIsNamedWithItsLine(String line, String cause) {
    assertRefused(() -> cg(line + "\n"), "d.yaml:3: ", cause);
  }

  @Test
  void theLineIsThatOfTheItem() {
    assertRefused(() -> cg("basis:\n  - newton\n  - monomal\n"), "d.yaml:5: ", "'monomial'");
    assertRefused(
        () -> read("method: cg\nmatrix:\n  strakos:\n    n: 4\n    roh: 1"), "d.yaml:5: ", "'rho'");
    byte[] json = "{\n\"method\": \"cg\",\n\"matrix\": \"nos4\"\n\"s\": 4}".getBytes(UTF_8);
    assertRefused(() -> read(json, "d.json"), "d.json:4: ", "comma");
  }

  @Test
  void aDecimalCommaIsNeverTakenForAList() {
    assertRefused(
        () -> read("method: cg\nmatrix:\n  strakos:\n    lambda-min: 0,1"),
        "d.yaml:4: ",
        "one number or two");
    assertRefused(
        () -> read("method: cg\nmatrix: [strakos:lambda-min=1,5]"), "d.yaml:2: ", "decimals");
  }

  @Test
  void whatIsNoDescriptorIsSaidSo() {
    assertRefused(() -> read("# nothing\n"), "d.yaml:1: ", "empty");
    assertRefused(() -> read("method = cg"), "d.yaml:1: ", "not a descriptor");
    assertRefused(() -> read("method: cg"), "d.yaml:1: ", "'matrix' is missing");
    assertRefused(() -> read("%%MatrixMarket matrix array real general"), "d.yaml", "--matrix");
    assertRefused(() -> cg("---\nmethod: cg"), "d.yaml:4: ", "second document");
    assertRefused(() -> read("{\"s\": 1,\n\"S\": 2}"), "d.yaml:2: ", "repeated");
  }

  @Test
  void keysMustFitEachOther() {
    assertRefused(() -> cg("precision: fp32/fp64\nkernels: fast"), "d.yaml:4: ", "not fp32/fp64");
    assertRefused(() -> read("method: lanczos\nmatrix: nos4\ninterval: ritz"), "d.yaml:3: ", "CG");
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", ".", "../up", "/tmp/x", "a/b", "a\\b", "C:x", ".git", "-rf", "x."})
  void aNameCannotLeaveTheOutputFolder(String name) {
    assertRefused(() -> cg("name: '" + name + "'"), "d.yaml:3: ", "inside the output folder");
  }

  @Test
  void aFileCalledReferenceNeedsAnotherName() {
    byte[] bytes = "method: cg\nmatrix: nos4".getBytes(UTF_8);
    assertRefused(() -> read(bytes, "reference.yaml"), "reference.yaml", "reserved");
  }

  @Test
  void aMegabyteIsTheLimit() {
    String head = "method: cg\nmatrix: strakos\n";
    String full = head + "\n".repeat((1 << 20) - head.length());
    assertThat(read(full)).isEqualTo(read(head));
    assertRefused(() -> read(full + "\n"), "d.yaml", "limit of 1 MB");
  }

  @Test
  void twentyLevelsAreTheLimit() {
    assertThat(cg("s: " + nested(19, "4")).s()).containsExactly(4);
    assertRefused(() -> cg("s: " + nested(20, "4")), "d.yaml:3: ", "limit of 20 deep");
    assertRefused(() -> read("{\"s\": " + "[".repeat(500_000)), "d.yaml:1: ", "limit of 20 deep");
    assertRefused(
        () -> cg("seed: &a " + nested(10, "4") + "\ns: " + nested(10, "*a")),
        "d.yaml:4: ",
        "limit of 20 deep");
  }

  @Test
  void aliasesCountAsIfWrittenOut() {
    String bomb =
        IntStream.range(1, 15)
            .mapToObj(k -> "k%s: &a%<s [%s]\n".formatted(k, ("*a" + (k - 1) + ",").repeat(10)))
            .collect(joining("", "s: &a0 4\n", ""));
    assertRefused(() -> cg(bomb), "d.yaml:", "aliases expand past the limit of 1 MB");
    assertRefused(() -> cg("s: &a [*a]"), "d.yaml:3: ", "no anchor");
  }

  @Test
  void tenThousandRunsAreTheLimit() {
    assertThat(cg("classical: false\nrepeats: 5000").runs()).isEqualTo(10_000);
    assertRefused(() -> cg("repeats: 3334"), "d.yaml", "10002 runs, past the limit of 10,000");
    String list = IntStream.rangeClosed(2, 2000).mapToObj(Integer::toString).collect(joining(", "));
    assertRefused(
        () -> read("method: cg\nmatrix: {strakos: {n: &a [" + list + "], lambda-max: *a}}"),
        "d.yaml:2: ",
        "limit of 10,000");
  }

  private static String nested(int depth, String inner) {
    return "[".repeat(depth) + inner + "]".repeat(depth);
  }
}
