package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.experiment.descriptor.Keys;
import sstep.support.InputException;
import sstep.support.Names;

class MainTest {
  @Test
  void everyCommandHasHelpOfItsOwn() {
    for (String name : Main.commandLine().getSubcommands().keySet()) {
      Invocation help = Invocation.of(name, "--help");
      assertThat(help.exit()).isZero();
      assertThat(help.out())
          .startsWith("Usage: sstep " + name)
          .doesNotContain("Exit codes: 0 done");
    }
    assertThat(Invocation.of("--help").out()).contains("Examples:", "Exit codes");
    assertThat(Invocation.of("--version").out()).startsWith("sstep ");
  }

  @Test
  void everyKeyIsAnOptionOfRunAndIsCompleted() {
    String help = Invocation.of("run --help").out();
    String completion = Invocation.of("completion").out();
    Keys.ALL.forEach(key -> assertThat(help).contains("--" + key.name() + "="));
    assertThat(completion).contains("--replacement", "scaled-newton", "fig7.3");
  }

  @Test
  void listShowsExperimentsGeneratorsAndMatrices() {
    assertThat(Invocation.of("list").out()).contains("fig5.1", "poisson3d:grid=", "HB/lund_b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rnu fig5.1                 | did you mean 'run'
          run fig5.1 --iteration 5   | did you mean '--iterations'
          run fig5.1 --s             | Missing required parameter
          run fig51                  | did you mean 'fig5.1'
          run @absent                | '@absent' is not a file
          run                        | name an experiment
          run paper --name all       | are both named 'all'
          run fig5.1 --out pom.xml   | is not a folder
          run fig7.1 --adaptive=mebe | unknown value of adaptive
          """)
  void misuseIsAShortMessageAndExitsWithTwo(String arguments, String message) {
    Invocation invocation = Invocation.of(arguments);
    assertThat(invocation.exit()).isEqualTo(2);
    assertThat(invocation.out()).isEmpty();
    assertThat(invocation.err()).startsWith("sstep: ").contains(message);
    assertThat(invocation.err().lines()).hasSizeLessThan(3);
  }

  @Test
  void exceptionsHaveTheirExitCodes() {
    assertThat(Failure.of(new CompletionException(new InputException("why"))))
        .isEqualTo(new Failure(2, "why"));
    assertThat(Failure.of(new OutOfMemoryError()).message()).contains("SSTEP_HEAP").hasLineCount(1);
    assertThat(Failure.of(new InvalidPathException("š", "")).message()).contains("C.UTF-8");
    assertThat(Failure.of(new IllegalStateException()).exit()).isEqualTo(4);
  }

  @Test
  void aNameThatIsNearNoValidOneGetsNoGuess() {
    for (String line :
        new String[] {
          "solve nos4 --reorthogonalize", "frobnicate", "matrix info turbine", "run unheard-of"
        }) {
      Invocation refused = Invocation.of(line);
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).doesNotContain("did you mean");
    }
    assertThat(Invocation.of("solve nos4 --max-iterations 5").err()).contains("'--iterations'");
    assertThat(Names.suggestion("s", List.of("matvecs"))).isEmpty();
  }
}
