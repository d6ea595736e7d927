package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackCommandTest {
  private static final String MATRIX =
      "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 4\n2 1 1\n2 2 5\n3 3 ";

  @TempDir Path dir;
  private Path inputs;

  @BeforeEach
  void run() throws IOException {
    inputs = dir.resolve("my private data");
    Map<String, String> files =
        new HashMap<>(
            Map.of(
                "a/K.mtx", MATRIX + "7\n",
                "b/K.mtx", MATRIX + "9\n",
                "H.00000", "0 1 0 1\n0 0 4.0\n0 1 1.0\n1 0 1.0\n1 1 4.0\n",
                "H.00001", "2 2 2 2\n2 2 4.0\n",
                "eigenvalues.txt", "1\n2\n3\n",
                "x.txt", "1\n0\n7\n",
                "z.txt", "1\n1\n2\n"));
    for (String label : List.of("K", "H.00000")) {
      files.put("loads/" + label + "/b.txt", "1\n2\n" + label.length() + "\n");
    }
    files.put(
        "e.yaml",
        "{method: cg, matrix: [a/K.mtx, b/K.mtx, H.00000], rhs: 'loads/{matrix}/b.txt', initial: x.txt, s: 2, preconditioner: amg, near-null-space: z.txt}");
    files.put("own.m", "step(1, 1, v1);");
    files.put(
        "l.yaml",
        "{method: lanczos, methods: own.m, matrix: 'spectrum:file=eigenvalues.txt,rotation=3', start: x.txt, s: 2}");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(inputs.resolve(file.getKey()).getParent());
      Files.writeString(inputs.resolve(file.getKey()), file.getValue());
    }
    succeeds("run", inputs.resolve("e.yaml"), inputs.resolve("l.yaml"), "--only *.csv --out", dir);
  }

  private static Invocation succeeds(Object... parts) {
    Invocation ran = Invocation.of(parts);
    assertThat(ran.exit()).as(ran.out() + ran.err()).isZero();
    return ran;
  }

  @ParameterizedTest
  @ValueSource(strings = {"e", "l"})
  void aMovedCopyNeedsNoneOfTheOriginals(String name) throws IOException {
    succeeds("pack", dir.resolve(name), "--out", dir.resolve("packed"));
    Path moved = Files.move(dir.resolve("packed"), dir.resolve("else where"));
    Files.move(inputs, dir.resolve("gone"));
    assertThat(moved.resolve("manifest.json")).content().doesNotContain("private", dir.toString());
    assertThat(succeeds("check", moved).out()).contains("equal");
    succeeds("plot", moved, "--y iterations");
    // With a change of a key, the vectors are read from the copied inputs.
    succeeds("run", moved, "--s 3 --only summary.csv --out", dir.resolve("again"));
    succeeds("pack", moved, "--out", dir.resolve("twice"));
    assertThat(ResumeTest.contents(dir.resolve("twice"))).isEqualTo(ResumeTest.contents(moved));
  }

  @Test
  void aChangedMatrixIsRefusedAndAChangedVectorLeftOut() throws IOException {
    Path packed = dir.resolve("packed");
    Files.writeString(inputs.resolve("x.txt"), "5\n5\n5\n");
    assertThat(succeeds("pack", dir.resolve("e"), "--out", packed).err())
        .contains("x.txt has gone or changed");
    assertThat(packed.resolve("inputs/x.txt")).doesNotExist();
    succeeds("check", packed);
    assertThat(Invocation.of("pack", dir.resolve("e"), "--out", packed).err())
        .contains("is not replaced");
    Files.writeString(inputs.resolve("b/K.mtx"), MATRIX + "10\n");
    assertThat(Invocation.of("pack", dir.resolve("e"), "--out", dir.resolve("no")).err())
        .contains("other entries");
    assertThat(dir.resolve("no")).doesNotExist();
  }

  @Test
  void aFolderOfTheFirstReleaseCanBePacked() {
    succeeds("pack", Path.of("src/test/resources/format-1"), "--out", dir.resolve("old"));
    succeeds("check", dir.resolve("old"));
    succeeds("table", dir.resolve("old"));
  }
}
