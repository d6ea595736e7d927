package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.experiment.store.ResultFolder;

class RunAndCheckTest {
  private static final String SMALL = "method: cg\nmatrix: strakos:n=12\ns: 3\niterations: 9\n";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Path descriptor(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation tables(Object experiment) {
    return Invocation.of("run --offline --only *.csv --out", out(), experiment);
  }

  private static void edit(Path file, UnaryOperator<String> change) throws IOException {
    String before = Files.readString(file);
    assertThat(change.apply(before)).isNotEqualTo(before);
    Files.writeString(file, change.apply(before));
  }

  @Test
  void runPrintsALineForEachRunAndThenTheFigure() {
    Invocation run = Invocation.of("run fig5.1 --iterations 10 --out", out());
    Path results = out().resolve("fig5.1_iterations-10");
    assertThat(run.exit()).isZero();
    assertThat(run.out().lines())
        .hasSize(5)
        .endsWith(results.resolve("figure.png").toString())
        .anyMatch(line -> line.matches(" +2  mixed +5  monomial +completed +10 +10 +9 +0 .*"));
    assertThat(results.toFile().list())
        .contains(
            "history.csv", "summary.csv", "manifest.json", "figure.png", "gamma.png", "panels");
  }

  @Test
  void aBareBooleanOptionMeansTrue() throws IOException {
    Path file = descriptor("a.yaml", SMALL);
    Invocation.of("run --only *.csv --adaptive", file, "--replacement false,true --out", out());
    assertThat(out().resolve("a_adaptive-true_replacement-false+true")).isDirectory();
  }

  @Test
  void anOptionThatMayBeBareStillTakesItsOtherWords() throws IOException {
    Path file = descriptor("a.yaml", SMALL);
    Invocation run =
        Invocation.of("run --only *.csv --replacement carson-demmel,true", file, "--out", out());
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(out().resolve("a_replacement-carson-demmel+true")).isDirectory();
  }

  @Test
  void hundredsOfRunsAreCondensed() {
    Invocation run =
        tables("--method cg --matrix strakos:n=6 --s 1..4 --iterations 3 --repeats 30");
    assertThat(run.out()).contains("270 runs, merged over repeat").hasLineCount(13);
  }

  @Test
  void aMissingMatrixExitsWithThreeAfterAllElseIsRun() throws IOException {
    descriptor("a.yaml", SMALL.replace("strakos:n=12", "Nobody/absent"));
    descriptor("b.json", "{method: 'cg', matrix: ['Nobody/absent', 'strakos:n=5'], s: 2}");
    Invocation run = tables(folder);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err().lines().filter(line -> line.startsWith("sstep: "))).hasSize(1);
    assertThat(out().toFile().list()).containsExactly("b");
    assertThat(ResultFolder.open(out().resolve("b")).manifest().errors()).hasSize(1);
    assertThat(Invocation.of("check --offline", out()).exit()).isEqualTo(3);
  }

  @Test
  void oneBadDescriptorStopsEverythingBeforeTheWork() throws IOException {
    descriptor("a.yaml", SMALL);
    descriptor("b.yaml", SMALL + "name: A\nseed: 2");
    assertThat(tables(folder).err()).contains("both named");
    assertThat(out()).doesNotExist();
  }

  @Test
  void checkFailsOnAChangedDigitEvenIfItReadsBackAsTheSameDouble() throws IOException {
    Path file = descriptor("a.yaml", SMALL);
    tables(file);
    assertThat(Invocation.of("check", file, "--reference", out()).exit()).isZero();
    Path history = out().resolve("a/history.csv");
    List<String> lines = Files.readAllLines(history);
    int column = List.of(lines.get(0).split(",", -1)).indexOf("true_residual");
    for (boolean sameDouble : List.of(false, true)) {
      int row =
          IntStream.range(1, lines.size())
              .filter(r -> readsTheSame(lines.get(r).split(",", -1)[column]) == sameDouble)
              .findFirst()
              .orElseThrow();
      String[] cells = lines.get(row).split(",", -1);
      cells[column] = otherLastDigit(cells[column]);
      List<String> changed = new ArrayList<>(lines);
      changed.set(row, String.join(",", cells));
      Files.write(history, changed);
      Invocation check = Invocation.of("check", file, "--reference", out());
      assertThat(check.exit()).isEqualTo(1);
      assertThat(check.out()).contains("history.csv: row " + row + " (", "column true_residual");
    }
  }

  private static boolean readsTheSame(String number) {
    return Double.parseDouble(number) == Double.parseDouble(otherLastDigit(number));
  }

  private static String otherLastDigit(String number) {
    int last = (number.contains("e") ? number.indexOf('e') : number.length()) - 1;
    StringBuilder other = new StringBuilder(number);
    other.setCharAt(last, (char) (number.charAt(last) ^ 1));
    return other.toString();
  }

  @Test
  void checkFailsWhenAnyPartOfTheReferenceIsMissing() throws IOException {
    Path file = descriptor("a.yaml", SMALL);
    assertThat(Invocation.of("check", file, "--reference", out()).exit()).isEqualTo(2);
    assertThat(Invocation.of("check --reference", out()).exit()).isEqualTo(2);
    tables(file);
    Path results = out().resolve("a");
    edit(results.resolve("summary.csv"), text -> text.substring(0, text.lastIndexOf("\n3,") + 1));
    Files.delete(results.resolve("history.csv"));
    Invocation check = Invocation.of("check", results);
    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.out()).contains("row 3 (line 4, run 3) is missing", "but it is missing");
  }

  @Test
  void checkSeesAnExtraRowOrColumnButNotLineEnds() throws IOException {
    tables(descriptor("a.yaml", SMALL));
    Path summary = out().resolve("a/summary.csv");
    edit(summary, text -> "\uFEFF" + text.replace("\n", "\r\n").replace("false", "FALSE"));
    assertThat(Invocation.of("check", out()).exit()).isZero();
    edit(summary, text -> text + "4\r\n");
    assertThat(Invocation.of("check", out()).out()).contains("row 4 is saved");
    edit(summary, text -> text.replace("outcome", "result"));
    assertThat(Invocation.of("check", out()).out()).contains("column outcome is missing");
  }

  @Test
  void checkComparesTheColumnsThatAnOlderFolderHas() throws IOException {
    tables(descriptor("a.yaml", SMALL));
    Path history = out().resolve("a/history.csv");
    List<String> lines = Files.readAllLines(history);
    int kept = List.of(lines.get(0).split(",", -1)).indexOf("gamma_bar") + 1;
    Files.write(
        history,
        lines.stream()
            .map(line -> String.join(",", List.of(line.split(",", -1)).subList(0, kept)))
            .toList());
    Invocation older = Invocation.of("check", out());
    assertThat(older.exit()).isZero();
    assertThat(older.out()).contains("equal", "do not have alpha, beta, gamma_unit");
    edit(history, text -> text.replaceFirst("classical", "classic"));
    assertThat(Invocation.of("check", out()).out()).contains("DIFFERS", "column variant");
  }

  @Test
  void anExportIsSavedForEachRunAndListedInTheManifest() throws IOException {
    Path file = descriptor("a.yaml", SMALL + "export: true\n");
    assertThat(Invocation.of("run", file, "--out", out(), "--only", "*.csv,*.mat").exit()).isZero();
    assertThat(out().resolve("a").toFile().list()).contains("run-1.mat", "run-2.mat", "run-3.mat");
    assertThat(Files.readString(out().resolve("a/manifest.json"))).contains("run-3.mat");
    assertThat(Invocation.of("check", out()).exit()).isZero();
  }

  @Test
  void checkNamesAChangedKey() throws IOException {
    tables(descriptor("a.yaml", SMALL));
    Path changed = descriptor("a.yaml", SMALL.replace("s: 3", "s: 2"));
    assertThat(Invocation.of("check", changed, "--reference", out()).out())
        .contains("s was [3], and is now [2]");
  }

  @Test
  void aFolderReplaysAfterItsInputsHaveMoved() throws IOException {
    Path matrix = descriptor("A.txt", "1 1 2\n2 2 3\n3 3 5\n2 1 1\n1 2 1\n");
    Path rhs = descriptor("b.txt", "0.1\n0.2\n0.7\n");
    tables(descriptor("a.yaml", "method: cg\nmatrix: A.txt\nrhs: b.txt\ns: 2\niterations: 4"));
    Path moved = Files.move(out().resolve("a"), folder.resolve("elsewhere"));
    Files.delete(rhs);
    matrix = Files.move(matrix, moved.resolve("A.txt"));
    assertThat(Invocation.of("check", moved).out()).startsWith("a: equal");
    edit(matrix, text -> text.replace("3 3 5", "3 3 6"));
    assertThat(Invocation.of("check", moved).out()).contains("DIFFERS", "has other entries");
  }
}
