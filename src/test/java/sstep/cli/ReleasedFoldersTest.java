package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as each release wrote them. Never write them again. */
class ReleasedFoldersTest {
  @TempDir Path folder;

  private void copy(String name) throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/resources", name), folder);
  }

  private void edit(String table, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(table));
    assertThat(text).containsPattern(from);
    Files.writeString(folder.resolve(table), text.replaceFirst(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "release-0.2"})
  void aFolderStillPassesItsCheckAndIsDrawn(String name) throws IOException {
    copy(name);
    Invocation check = Invocation.of("check", folder);
    assertThat(check.out()).as(check.err()).contains(name + ": equal");
    assertThat(Invocation.of("plot --format tex", folder).exit()).isZero();
  }

  @Test
  void aKnownCorrectionIsNamed() throws IOException {
    copy("release-0.1");
    Invocation check = Invocation.of("check", folder);
    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.out())
        .contains("column stabilised", "a known correction: release 0.1 called a Ritz value")
        .doesNotContain("possible cause");
  }

  @Test
  void itHidesNoLaterDifference() throws IOException {
    copy("release-0.1");
    edit("ritz.csv", "(?m)^1(,.*\n)\\z", "7$1");
    assertThat(Invocation.of("check", folder).out())
        .contains("a known correction", "column run: saved '7'", "saved by sstep 0.1");
  }

  @Test
  void aLaterReleaseHasNoSuchExcuse() throws IOException {
    copy("release-0.1");
    edit("manifest.json", "0\\.1\\.0", "0.3.0");
    assertThat(Invocation.of("check", folder).out())
        .contains("column stabilised")
        .doesNotContain("known correction");
  }
}
