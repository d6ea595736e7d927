package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodCommandTest {
  private static final String RUN =
      "run --method cg --matrix poisson2d:grid=6 --iterations 12 --name mine --methods";

  @TempDir Path folder;

  private Path copy(String name, String file) {
    Path copy = folder.resolve(file);
    assertThat(Invocation.of("method copy", name, copy).exit()).isZero();
    return copy;
  }

  @Test
  void aCopyPassesTheCheckUntilItHasASlip() throws IOException {
    Path mine = copy("meurant", "mine.m");
    Invocation good = Invocation.of("method check --iterations 4", mine);
    assertThat(good.exit()).isZero();
    assertThat(good.out()).contains("mine.m is CG in exact arithmetic", "Jacobi: 4 steps agree");

    Files.writeString(mine, Files.readString(mine).replace("z + beta*p", "z - beta*p"));
    Invocation bad = Invocation.of("method check --iterations 4", mine);
    assertThat(bad.exit()).isEqualTo(1);
    assertThat(bad.out()).contains("is not CG", "step 2 differs: x by");

    assertThat(Invocation.of("method copy cg", mine).exit()).isEqualTo(2);
    assertThat(mine).content().contains("z - beta*p");
  }

  @Test
  void theTerminalTellsAFilesGramFormatsApart() {
    Invocation run = Invocation.of(RUN, "sstep-cg --s 2 --only summary.csv --out", folder);
    assertThat(run.out()).containsPattern("sstep-cg +fp64 ").containsPattern("sstep-cg +dd ");
  }

  @Test
  void checkRepeatsAFolderAfterItsFileHasChangedOrGone() throws IOException {
    Path mine = copy("deep-pipelined", "my, own.m");
    String text = "% \"é\" \\n\t${x}\n\n" + Files.readString(mine);
    Files.writeString(mine, text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Invocation run =
        Invocation.of(RUN, mine, "--parameters l=1,2 --precision uniform,dd/dd --out", folder);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(folder.resolve("mine/figure.png")).isNotEmptyFile();
    assertThat(folder.resolve("mine/summary.csv"))
        .content()
        .contains("\"my, own\",dd,none,1,none", "l=2");

    Files.writeString(mine, "nonsense(");
    assertThat(Invocation.of("check", folder.resolve("mine")).exit()).isZero();
    Files.delete(mine);
    assertThat(Invocation.of("check", folder.resolve("mine")).exit()).isZero();

    Path manifest = folder.resolve("mine/manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("x + zeta*p", "x - zeta*p"));
    assertThat(Invocation.of("check", folder.resolve("mine")).exit()).isEqualTo(1);
  }

  @Test
  void aFaultAtRunTimeExitsWith2AndKeepsTheOtherRuns() throws IOException {
    Path mine = copy("cg", "classical.m");
    Files.writeString(mine, Files.readString(mine).replace("p'*q", "p*q"));
    Invocation run = Invocation.of(RUN, mine, "--out", folder);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("classical.m:7: a 36-by-1 matrix cannot multiply")
        .doesNotContain("Exception");
    assertThat(folder.resolve("mine/summary.csv")).content().contains("classical", "mixed");
  }

  @Test
  void listShowsTheBundledFilesAndMatlabGetsItsFunctions() {
    assertThat(Invocation.of("list").out()).containsPattern("three-term +cg +Three-term CG");
    assertThat(copy("matlab", "m").resolve("sstep_run.m")).isNotEmptyFile();
  }
}
