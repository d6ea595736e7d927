package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.run.Results;
import sstep.io.collection.MatrixSpec;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Notices;

class ResultFolderTest {
  private static final Descriptor DESCRIPTOR =
      Descriptors.parse(
          "method: cg\nmatrix: strakos:n=2".getBytes(UTF_8),
          Path.of("e.yaml"),
          Overrides.NONE,
          Notices.IGNORED);

  @TempDir Path out;

  private Path file(String name) {
    return out.resolve("e").resolve(name);
  }

  private ResultWriter.Saved save(int value, Selection selection, Drawing drawing) {
    Table table = Table.builder(List.of("run")).add(List.of(value)).build();
    MatrixSpec spec = DESCRIPTOR.matrices().get(0);
    Results.MatrixRecord matrix =
        new Results.MatrixRecord(
            spec,
            spec.label(),
            "abc",
            Map.of("n", 2, "sigma", Double.POSITIVE_INFINITY),
            Map.of("", new double[] {0.1, Double.MIN_VALUE}));
    Results results =
        new Results(
            Map.of("summary", table, "history", table),
            List.of(matrix),
            List.of(),
            List.of(),
            List.of(),
            Map.of());
    return new ResultWriter(DESCRIPTOR, out, selection)
        .save(results, drawing, List.of("a guess"), Notices.IGNORED);
  }

  private ResultWriter.Saved save(int value, String... figures) {
    return save(value, Selection.ALL, drawing(value, figures));
  }

  private static Drawing drawing(int value, String... figures) {
    return sink ->
        List.of(figures).forEach(name -> sink.accept(name, ("drawn " + value).getBytes(UTF_8)));
  }

  private Path mine(String name) throws IOException {
    Files.createDirectories(file(name).getParent());
    return Files.writeString(file(name), "mine");
  }

  @Test
  void whatIsSavedOpensAgain() {
    ResultFolder folder = ResultFolder.open(save(1, "figure.png").folder());
    assertThat(folder.descriptor()).isEqualTo(DESCRIPTOR);
    assertThat(folder.manifest().files())
        .containsExactly("figure.png", "history.csv", "rhs.mtx", "summary.csv");
    assertThat(folder.manifest().notices()).containsExactly("a guess");
    assertThat(folder.manifest().matrices().get(0).constants()).containsEntry("sigma", "inf");
    assertThat(folder.table("summary").row(0).number("run")).isEqualTo(1);
    assertThat(folder.vectors(Notices.IGNORED).getOrDefault("strakos:n=2", Map.of()).get(""))
        .containsExactly(0.1, Double.MIN_VALUE);
  }

  @Test
  void aSecondRunRemovesItsOwnStaleFilesAndNoOthers() throws IOException {
    ResultFolder.open(save(1, "figure.png", "panels/a.png", "old/b.png").folder())
        .saveFigures(drawing(1, "figure.svg"));
    List<Path> users = List.of(mine("notes.txt"), mine("panels/sketch.png"));
    save(2, "figure.png");
    assertThat(file("figure.png")).hasContent("drawn 2");
    assertThat(List.of(file("panels/a.png"), file("old"), file("figure.svg")))
        .allSatisfy(stale -> assertThat(stale).doesNotExist());
    assertThat(users).allSatisfy(kept -> assertThat(kept).hasContent("mine"));
  }

  @Test
  void aUsersTableOrManifestIsRefusedBeforeTheWork() throws IOException {
    for (String name : List.of("summary.csv", "manifest.json")) {
      Path users = mine(name);
      assertThatThrownBy(() -> new ResultWriter(DESCRIPTOR, out, Selection.ALL))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(users.toString());
      Files.delete(users);
    }
  }

  @Test
  void aUsersFigureOrVectorStaysAndTheRestIsSaved() throws IOException {
    List<Path> users = List.of(mine("figure.png"), mine("rhs.mtx"));
    ResultWriter.Saved saved = save(1, "figure.png", "gamma.png");
    assertThat(users).allSatisfy(kept -> assertThat(kept).hasContent("mine"));
    assertThat(saved.failures()).singleElement().asString().contains("figure.png");
    assertThat(saved.files())
        .containsExactly("gamma.png", "history.csv", "rhs-saved.mtx", "summary.csv");
  }

  @Test
  void aFigureThatFailsDoesNotCostTheTables() {
    save(1, "figure.png");
    ResultWriter.Saved saved =
        save(
            2,
            Selection.ALL,
            sink -> {
              throw new InputException("no font");
            });
    assertThat(saved.failures()).singleElement().asString().contains("no font");
    assertThat(file("summary.csv")).hasContent("run\n2");
    assertThat(file("figure.png")).doesNotExist();
  }

  @Test
  void aWriteThatFailsLeavesTheEarlierResultsWhole() throws IOException {
    save(1, "figure.png");
    mine("panels");
    assertThatThrownBy(() -> save(2, "figure.png", "panels/a.png"))
        .hasMessageContaining("cannot write");
    assertThat(file("summary.csv")).hasContent("run\n1");
    assertThat(file("figure.png")).hasContent("drawn 1");
    assertThat(file("").toFile().list()).hasSize(6);
  }

  @Test
  void aManifestCannotHaveFilesOutsideItsFolderRemoved() throws IOException {
    Path outside = Files.writeString(out.resolve("thesis.tex"), "mine");
    save(1, "figure.png");
    String manifest = Files.readString(file("manifest.json"));
    Files.writeString(file("manifest.json"), manifest.replace("figure.png", "../thesis.tex"));
    assertThatThrownBy(() -> save(2)).hasMessageContaining("not a file in its folder");
    Files.createSymbolicLink(file("up"), out);
    Files.writeString(file("manifest.json"), manifest.replace("figure.png", "up/thesis.tex"));
    save(2);
    assertThat(outside).hasContent("mine");
  }

  @Test
  void aSelectionKeepsOnlyItsFiles() {
    Selection selection = new Selection(List.of("sum*.csv", "e/gamma.png", "other/figure.png"));
    assertThat(save(1, selection, drawing(1, "figure.png", "gamma.png")).files())
        .containsExactly("gamma.png", "rhs.mtx", "summary.csv");
    assertThatThrownBy(() -> save(2, new Selection(List.of("sumary.csv")), drawing(2)))
        .hasMessageContaining("matches no table");
    assertThat(file("summary.csv")).hasContent("run\n1");
  }

  @Test
  void aLaterFormatIsRefusedAndALaterFieldIsNot() throws IOException {
    save(1);
    String manifest = Files.readString(file("manifest.json"));
    Files.writeString(file("manifest.json"), manifest.replace("\"jvm\"", "\"later\": {}, \"jvm\""));
    assertThat(ResultFolder.open(file("")).descriptor()).isEqualTo(DESCRIPTOR);
    Files.writeString(file("manifest.json"), manifest.replace("_version\": 1", "_version\": 2"));
    assertThatThrownBy(() -> ResultFolder.open(file(""))).hasMessageContaining("newer sstep");
  }

  /** Every later release must open this folder as it is: never write it again. */
  @Test
  void aFolderOfFormatVersionOneOpens() {
    ResultFolder folder = ResultFolder.open(Path.of("src/test/resources/format-1"));
    assertThat(folder.descriptor().method()).isEqualTo(Method.CG);
    assertThat(folder.descriptor().s()).containsExactly(2);
    assertThat(folder.tables()).containsOnlyKeys("history", "summary");
    assertThat(folder.table("summary").size()).isEqualTo(3);
    assertThat(folder.table("history").row(0).number("a_norm_error")).isEqualTo(1);
    assertThat(folder.vectors(Notices.IGNORED).getOrDefault("strakos:n=6", Map.of()).get(""))
        .hasSize(6);
  }
}
