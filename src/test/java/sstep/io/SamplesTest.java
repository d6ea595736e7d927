package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import sstep.matrix.Checksum;
import sstep.matrix.Dense;
import sstep.matrix.Norms;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.testing.Needs;

class SamplesTest {
  private static final Map<String, String> REFUSED =
      Map.of(
          "zero_based.mtx", ":4: .*0-based indices",
          "count_too_high.mtx", ":11: fewer entries than declared",
          "count_too_low.mtx", ":13: more entries than declared",
          "count_2e9.mtx", ":6: fewer entries than declared",
          "symmetric_both_different.mtx", ":11: .*triangles disagree.*line 9",
          "nan_entry.mtx", ":8: non-finite value",
          "inf_entry.mtx", ":12: non-finite value",
          "index_out_of_range.mtx", ":13: index out of range",
          "html_error_page.mtx", ":1: .*HTML page",
          "git_lfs_pointer.mtx", ":1: .*Git LFS pointer");

  private static final List<String> NOTICED =
      List.of(
          "decimal_commas.mtx",
          "duplicates.mtx",
          "symmetric_both_equal.mtx",
          "symmetric_to_1ulp.mtx");

  @TestFactory
  Stream<DynamicTest> typedFiles() throws IOException {
    return Fixtures.all().stream()
        .map(file -> dynamicTest(file.toString(), () -> checkTyped(file)));
  }

  private static void checkTyped(Path file) {
    String name = file.getFileName().toString();
    if (REFUSED.containsKey(name)) {
      checkRefusal(file, REFUSED.get(name));
      return;
    }
    List<String> notices = new ArrayList<>();
    assertThat(Dense.of(MatrixFiles.read(file, notices::add))).isDeepEqualTo(Fixtures.matrix());
    assertThat(notices).hasSize(NOTICED.contains(name) ? 1 : 0);
  }

  /** Files from other projects, in the folder that SSTEP_FORMAT_SAMPLES names, with their table. */
  @TestFactory
  Stream<DynamicTest> everyRowOfTheTable() throws IOException {
    String samples = System.getenv().getOrDefault("SSTEP_FORMAT_SAMPLES", "");
    assumeFalse(samples.isEmpty(), "skipped: SSTEP_FORMAT_SAMPLES names no folder of samples");
    Path folder = Path.of(samples);
    Path table = folder.resolve("EXPECTED.tsv");
    Needs.that(Files.exists(table), "EXPECTED.tsv in the folder SSTEP_FORMAT_SAMPLES");
    List<String> rows = Files.readAllLines(table);
    assertThat(rows).hasSizeGreaterThan(1);
    return rows.stream()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(cell -> dynamicTest(cell[0], () -> checkRow(folder.resolve(cell[0]), cell)));
  }

  private static void checkRow(Path file, String[] cell) {
    if (cell[1].equals("refuse")) {
      Matcher line = Pattern.compile("line (\\d+):").matcher(cell[7]);
      checkRefusal(file, ":" + (line.lookingAt() ? line.group(1) : "\\d+") + ": .*" + cell[6]);
      return;
    }
    List<String> notices = new ArrayList<>();
    SymmetricMatrix matrix = MatrixFiles.read(file, notices::add);
    assertThat(matrix.n()).isEqualTo(Integer.parseInt(cell[2]));
    assertThat(matrix.nonzeros()).isEqualTo(Integer.parseInt(cell[3]));
    assertThat(Norms.trace(matrix)).isCloseTo(Double.parseDouble(cell[4]), withinPercentage(1e-11));
    assertThat(Norms.frobenius(matrix))
        .isCloseTo(Double.parseDouble(cell[5]), withinPercentage(1e-11));
    if (cell[7].startsWith("notice expected")) {
      assertThat(notices).isNotEmpty();
    }
    List<String> again = new ArrayList<>();
    assertThat(Checksum.of(Fixtures.shared(file, again::add))).isEqualTo(Checksum.of(matrix));
    assertThat(again).isEqualTo(notices);
  }

  private static void checkRefusal(Path file, String pattern) {
    String message = Pattern.quote(file.toString()) + pattern + ".*";
    assertThatThrownBy(() -> MatrixFiles.read(file, Notices.IGNORED))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(message);
    assertThatThrownBy(() -> Fixtures.shared(file, Notices.IGNORED)).hasMessageMatching(message);
  }
}
