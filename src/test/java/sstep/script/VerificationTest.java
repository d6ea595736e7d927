package sstep.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.script.Verification.Finding;

class VerificationTest {
  private static Finding last(Script script, Map<String, Double> parameters) {
    List<Finding> findings = Verification.of(script, parameters, List.of(3), 8);
    return findings.get(findings.size() - 1);
  }

  @Test
  void theListNamesEveryFile() throws IOException {
    assertThat(stems("experiments/methods"))
        .containsExactlyInAnyOrderElementsOf(BundledMethods.NAMES);
    assertThat(stems("experiments/methods/matlab"))
        .containsExactlyInAnyOrderElementsOf(BundledMethods.MATLAB);
  }

  private static List<String> stems(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files
          .map(f -> f.getFileName().toString())
          .filter(f -> f.endsWith(".m"))
          .map(f -> f.replace(".m", ""))
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cg                          | p = z + beta*p     | p = r + beta*p     | step 2 | Jacobi
          sstep-cg                    | rc = I(:, s + 2)   | rc = I(:, 1)       | step 4 | s = 3
          single-reduction-cg         | beta*rz/alpha      | beta*old/alpha     | step 2 | x0 = 0
          pipelined-cg                | r = b - A*x        | r = b              | step 1 | random x0
          predict-recompute           | 2*alpha*ry         | alpha*ry           | step 1 | x0 = 0
          meurant                     | qy = q'*y          | qy = q'*q          | step 1 | Jacobi
          pipelined-predict-recompute | w - alpha*u        | w + alpha*u        | step 2 | x0 = 0
          pipelined-meurant           | u = A*y            | u = A*q            | step 2 | Jacobi
          three-term                  | (1 - rho)*xold     | (1 - rho)*x        | step 2 | x0 = 0
          deep-pipelined              | gamma(a + w - l)   | gamma(a + w - 1)   | step 3 | x0 = 0
          chronopoulos-gear           | G*B - C'*T         | G*B - T'*T         | step 4 | s = 3
          lanczos                     | beta*old           | alpha*old          | step 2 | as it is
          sstep-lanczos               | uc = I(:, s + 2)   | uc = I(:, s + 3)   | step 4 | s = 3
          mixed-sstep-lanczos         | blkdiag(BV, BU)    | blkdiag(BV, tril(BU)) | step 6 | chebyshev
          reorthogonalised-lanczos    | alpha = V(:, i)'*u | alpha = V(:, 1)'*u | step 2 | as it is
          """)
  void eachFilePassesAndASlipInItFails(
      String name, String right, String wrong, String step, String setting) {
    Script script = BundledMethods.get(name);
    Finding good = last(script, Map.of());
    assertThat(good.departure()).isEmpty();
    assertThat(good.setting()).doesNotContain("ends");
    assertThat(good.largest()).isLessThan(1e-85);

    Finding bad = last(new Script(name, name, script.text().replace(right, wrong)), Map.of());
    assertThat(bad.departure()).startsWith(step + " ");
    assertThat(bad.setting()).contains(setting);
  }

  @Test
  void everyDepthOfThePipelineIsCg() {
    for (double l : new double[] {1, 3}) {
      assertThat(last(BundledMethods.get("deep-pipelined"), Map.of("l", l)).departure()).isEmpty();
    }
  }

  @Test
  void aFewGaussSeidelSweepsAreNotCg() {
    Script script = BundledMethods.get("chronopoulos-gear");
    assertThat(last(script, Map.of("sweeps", 5.0)).departure()).startsWith("step 2 ");
  }

  @Test
  void roundingToANarrowFormatIsNoDeparture() {
    String text =
        BundledMethods.get("cg").text().replace("A*p", "round_to(A*p, 'fp16') * (1/3) * 3");
    assertThat(last(new Script("narrow", "narrow.m", text), Map.of()).departure()).isEmpty();
  }
}
