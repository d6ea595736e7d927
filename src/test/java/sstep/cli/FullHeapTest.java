package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    assertThat(run(megabytes, collector, Largest.class, SOLVES))
        .allMatch(line -> line.endsWith(": ran"))
        .hasSameSizeAs(SOLVES);
  }

  /** The columns fit the heap, and so does the solver, but not both. */
  @Test
  void rightHandSidesCountWithTheSolver(@TempDir Path folder) throws Exception {
    Path b = Files.writeString(folder.resolve("b.txt"), ("1 ".repeat(60) + "\n").repeat(40_000));
    List<String> solve =
        List.of("solve", "poisson2d:grid=200", "--preconditioner=amg", "--rhs=" + b);
    assertThat(run(64, "G1", Main.class, solve))
        .anyMatch(line -> line.contains("with all its right-hand sides, a solve with 40000 rows"));
  }

  @Test
  void aBenchmarkKeepsItsTablesWhereItsFigureDoesNotFit(@TempDir Path folder) throws Exception {
    String bench = "bench poisson2d:grid=10 --s=2 --repeats=1 --preconditioner=jacobi --out";
    List<String> words = new ArrayList<>(List.of(bench.split(" ")));
    words.add(folder.toString());
    assertThat(run(32, "SerialGC -Xmn", Main.class, words))
        .anyMatch(line -> line.contains("too small for the figure"));
    assertThat(folder.resolve("bench-poisson2d-grid-10/bench.csv")).isNotEmptyFile();
  }

  private static List<String> run(
      int megabytes, String collector, Class<?> main, List<String> words) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Pattern.compile("(?m)^ +collector=.*" + collector + ".*")
        .matcher(Files.readString(Path.of("sstep")))
        .results()
        .flatMap(line -> Pattern.compile("-X[^ '\"]+").matcher(line.group()).results())
        .forEach(option -> command.add(option.group()));
    assertThat(command)
        .contains(collector.equals("G1") ? "-XX:+UseG1GC" : "-XX:+UseSerialGC", "-Xmn16m");
    command.addAll(List.of("-Xmx" + megabytes + "m", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(words);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return process.inputReader().lines().toList();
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
