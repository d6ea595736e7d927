package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under the launcher's collectors, the largest solve that is not refused also runs. */
class FullHeapTest {
  private static final List<String> SOLVES =
      List.of(
          "poisson3d:grid=%d --variant classical --preconditioner none",
          "poisson3d:grid=%d --variant pipelined",
          "poisson3d:grid=%d",
          "poisson3d:grid=%d --s 16 --scheme two-sequence",
          "poisson3d:grid=%d --s 32 --variant uniform",
          "poisson3d:grid=%d,points=27 --preconditioner ic",
          "poisson3d:grid=%d --preconditioner polynomial",
          "poisson3d:grid=%d --preconditioner amg",
          "lognormal3d:grid=%d");

  @ParameterizedTest
  @CsvSource({"32, G1", "64, G1", "32, SerialGC -Xmn", "64, SerialGC -Xmn"})
  void aSolveIsRefusedAtOnceOrRuns(int megabytes, String collector) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Pattern.compile("(?m)^ +collector=.*" + collector + ".*")
        .matcher(Files.readString(Path.of("sstep")))
        .results()
        .flatMap(line -> Pattern.compile("-X[^ '\"]+").matcher(line.group()).results())
        .forEach(option -> command.add(option.group()));
    assertThat(command).contains("-Xmn16m");
    command.addAll(List.of("-Xmx" + megabytes + "m", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Largest.class.getName()));
    command.addAll(SOLVES);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(process.inputReader().lines())
        .allMatch(line -> line.endsWith(": ran"))
        .hasSameSizeAs(SOLVES);
  }

  /** Makes each grid smaller until it is not refused, and prints what happens then. */
  static final class Largest {
    private Largest() {}

    public static void main(String[] solves) {
      for (String solve : solves) {
        double rows = (double) Runtime.getRuntime().maxMemory() / 100;
        int grid = (int) Math.cbrt(rows);
        String said = say(solve, grid);
        while (said.contains("needs about")) {
          said = say(solve, --grid);
        }
        System.out.println(
            solve.formatted(grid) + ": " + (said.contains("outcome") ? "ran" : said));
      }
    }

    private static String say(String solve, int grid) {
      StringWriter text = new StringWriter();
      PrintWriter out = new PrintWriter(text);
      Main.run(("solve " + solve.formatted(grid) + " --iterations 33").split(" "), out, out);
      return text.toString();
    }
  }
}
