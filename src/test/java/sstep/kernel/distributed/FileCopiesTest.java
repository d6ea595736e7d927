package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.MatrixFiles;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/** Four ranks, each of which has a disk of its own. */
class FileCopiesTest {
  private static final String MATRIX =
      "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 2 4\n";

  @TempDir Path folder;

  private void put(String name, String text, int... ranks) throws IOException {
    for (int rank : ranks) {
      Path file = Files.createDirectories(folder.resolve("node" + rank)).resolve(name);
      Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(0));
    }
  }

  private List<String> read(String name) {
    return ThreadRanks.run(
        4,
        network -> {
          Path file = folder.resolve("node" + network.rank()).resolve(name);
          try {
            MatrixFiles.share(file, new AllToAll(network), Notices.IGNORED, Progress.SILENT);
            return "read";
          } catch (InputException e) {
            return e.getMessage();
          }
        });
  }

  @Test
  void equalCopiesAreReadAndStaleOnesOfTheSameLengthAndDateAreNamed() throws IOException {
    put("a.mtx", MATRIX, 0, 1, 2, 3);
    assertThat(read("a.mtx")).containsOnly("read");
    put("a.mtx", MATRIX.replace("2 2 4", "2 2 5"), 1, 3);
    assertThat(read("a.mtx"))
        .allMatch(text -> text.contains("a.mtx is not the same on ranks 1, 3 "));
  }

  @Test
  void aCopyThatIsMissingIsNamed() throws IOException {
    put("a.mtx", MATRIX, 0, 1, 3);
    assertThat(read("a.mtx")).allMatch(text -> text.contains("on rank 2 "));
  }

  @Test
  void hypresOtherFilesCountToo() throws IOException {
    put("A.00000", "0 0 0 0\n0 0 4\n", 0, 1, 2, 3);
    put("A.00001", "1 1 1 1\n1 1 4\n", 0, 1, 2, 3);
    assertThat(read("A")).containsOnly("read");
    put("A.00001", "1 1 1 1\n1 1 5\n", 2);
    assertThat(read("A"))
        .allMatch(text -> text.contains("read with it, is not the same on rank 2 "));
  }
}
