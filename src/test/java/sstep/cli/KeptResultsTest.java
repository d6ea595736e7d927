package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.experiment.store.ResultFolder;
import sstep.support.FolderLock;
import sstep.support.Notices;
import sstep.testing.Jvm;

/** Saved results outlast reruns that fail, namesakes, rivals and damaged tables. */
class KeptResultsTest {
  private static final String CG = "run --method cg --s 2 --iterations 4 --only *.csv";

  @TempDir Path out;

  private Path matrix(String name, String spec) {
    Path file = out.resolve(name);
    assertThat(Invocation.of("matrix export " + spec, file).exit()).isZero();
    return file;
  }

  private static void edit(Path file, UnaryOperator<String> change) throws IOException {
    String before = Files.readString(file);
    assertThat(change.apply(before)).isNotEqualTo(before);
    Files.writeString(file, change.apply(before));
  }

  @Test
  void aRerunThatLacksAMatrixIsSavedBesideTheEarlierResults() throws IOException {
    Path gone = matrix("gone.mtx", "strakos:n=7");
    Object[] run = {CG, "--name x --out", out, "--matrix strakos:n=6 --matrix", gone};
    Invocation.of(run);
    Files.delete(gone);
    Invocation again = Invocation.of(run);
    assertThat(again.exit()).isEqualTo(2);
    assertThat(again.err()).contains("keeps its earlier results");
    assertThat(ResultFolder.open(out.resolve("x")).table("summary").size()).isEqualTo(6);
    assertThat(ResultFolder.open(out.resolve("x_incomplete")).table("summary").size()).isEqualTo(3);
  }

  @Test
  void filesOfOneNameInTwoFoldersKeepTheirOwnResults() {
    for (int n : new int[] {5, 6, 7, 7}) {
      Invocation.of(CG, "--name K --out", out, "--matrix", matrix(n + "/K.mtx", "strakos:n=" + n));
    }
    assertThat(ResultFolder.inside(out))
        .extracting(f -> ResultFolder.open(f).manifest().matrices().get(0).constants().get("n"))
        .containsExactly(7L, 5L, 6L);
    assertThat(Invocation.of("check", out).out()).contains("3 of 3");
  }

  @Test
  void soDoVectorsAndAnyOtherChangeGetsANotice() throws IOException {
    String run = CG + " --name x --matrix strakos:n=3 --out";
    for (String folder : List.of("a", "b")) {
      Files.writeString(Files.createDirectory(out.resolve(folder)).resolve("b.txt"), "1\n2\n3\n");
    }
    Invocation.of(run, out, "--rhs", out.resolve("a/b.txt"));
    assertThat(Invocation.of(run, out, "--rhs", out.resolve("b/b.txt")).err())
        .contains("they are now in " + out.resolve("x_earlier"));
    assertThat(Invocation.of(run, out, "--rhs ones").err()).contains("with another rhs");
    assertThat(Invocation.of(run, out, "--rhs ones").err()).isEmpty();
  }

  @Test
  @SuppressWarnings("try") // The lock is only held.
  void aRunWaitsWhileAnotherProcessChangesItsFolder() throws Exception {
    Path folder = out.resolve("x");
    ProcessBuilder builder =
        Jvm.sstep(
            "-XX:TieredStopAtLevel=1", (CG + " --matrix strakos --name x --out .").split(" "));
    Process rival;
    try (FolderLock lock = new FolderLock(folder, Notices.IGNORED)) {
      rival = builder.directory(out.toFile()).start();
      assertThat(rival.errorReader().lines().anyMatch(line -> line.contains("waiting"))).isTrue();
      assertThat(folder.toFile().list()).containsOnly(".sstep.lock", ".unfinished");
    }
    assertThat(rival.waitFor()).isZero();
    assertThat(folder.toFile().list()).contains("summary.csv").doesNotContain(".sstep.lock");
  }

  @Test
  void figuresOfReplacedTablesAreNotSaved() {
    Invocation.of(CG, "--name x --matrix strakos:n=6 --out", out);
    ResultFolder opened = ResultFolder.open(out.resolve("x"));
    Invocation.of(CG, "--name x --matrix strakos:n=7 --out", out);
    assertThatThrownBy(() -> opened.saveFigures(sink -> {})).hasMessageContaining("meanwhile");
  }

  /** A sweep with every table, in a folder that records their lengths or in one that does not. */
  private Path sweep(boolean extents) throws IOException {
    Invocation.of(
        "run --method lanczos --matrix strakos:n=20 --s 2..4 --iterations 5"
            + " --measure ritz --only *.csv --name x --out",
        out);
    if (!extents) {
      edit(out.resolve("x/manifest.json"), text -> text.replace("\"extents\"", "\"other\""));
    }
    return out.resolve("x");
  }

  @ParameterizedTest
  @CsvSource({
    "history,true",
    "history,false",
    "summary,true",
    "summary,false",
    "ritz,true",
    "ritz,false",
    "fits,true",
    "fits,false"
  })
  void aTableThatIsCutAnywhereIsRefused(String stem, boolean extents) throws IOException {
    Path folder = sweep(extents);
    Path table = folder.resolve(stem + ".csv");
    String whole = Files.readString(table);
    ResultFolder.open(folder).requireWhole();
    for (int end = whole.length() - 2; end >= 0; end--) {
      if (end >= whole.length() - 3 || end == 0 || whole.charAt(end - 1) == '\n') {
        Files.writeString(table, whole.substring(0, end));
        assertThatThrownBy(() -> ResultFolder.open(folder).requireWhole())
            .hasMessageContaining(table + " is cut short");
      }
    }
    for (String command : List.of("plot", "report")) {
      Invocation refused = Invocation.of(command, folder);
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("is cut short");
    }
    assertThat(folder.resolve("figure.png")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTableThatWasFilteredOrSavedAgainIsDrawn(boolean extents) throws IOException {
    Path folder = sweep(extents);
    edit(folder.resolve("summary.csv"), text -> "\uFEFF" + text.replace("\n", "\r\n"));
    edit(folder.resolve("history.csv"), text -> text.replaceAll("(?m)^[26],.*\n", ""));
    assertThat(Invocation.of("plot", folder, "--format svg").err()).isEmpty();
    edit(folder.resolve("fits.csv"), text -> text.replaceAll(".*\n\\z", ""));
    assertThat(Invocation.of("plot", folder, "--format svg").exit()).isEqualTo(2);
    assertThat(Invocation.of("plot", folder, "--format svg --edited").exit()).isZero();
  }

  @Test
  void aPlotWithFewerPagesLeavesNoneOfTheEarlierOnes() throws IOException {
    String matrices = " --matrix strakos:n=5 --matrix strakos:n=6 --matrix strakos:n=7";
    Invocation.of(
        "run --method lanczos --s 2,3 --iterations 3 --name x --only *.csv" + matrices,
        "--out",
        out);
    Path folder = out.resolve("x");
    Path elsewhere = out.resolve("figures");
    Invocation.of("plot --format tex", folder);
    Invocation.of("plot --format tex --y normality", folder);
    assertThat(folder.resolve("figure-2.tex")).exists();
    Path users = Files.writeString(folder.resolve("figure-3.tex"), "mine");

    List<String> drawn =
        Invocation.of("plot --format tex --compare s,precision", folder).out().lines().toList();
    assertThat(folder.resolve("figure-2.tex")).doesNotExist();
    assertThat(folder.resolve("custom.tex")).exists();
    assertThat(users).hasContent("mine");
    assertThat(folder.resolve("panels").toFile().list()).hasSize(12);
    assertThat(ResultFolder.open(folder).manifest().files())
        .filteredOn(name -> name.matches("(figure|gamma|panels).*"))
        .hasSameSizeAs(drawn);

    Files.writeString(Files.createDirectory(elsewhere).resolve("custom-2.tex"), "earlier");
    assertThat(Invocation.of("plot --format tex --y normality", folder, "--out", elsewhere).err())
        .contains("did not draw, such as custom-2.tex");
  }
}
