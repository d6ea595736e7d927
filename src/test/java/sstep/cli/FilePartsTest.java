package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.Fixtures;
import sstep.io.VectorFiles;
import sstep.solver.SparseMatrix;
import sstep.support.Notices;

/** {@code FILE:NAME} wherever a file is taken. */
class FilePartsTest {
  @TempDir Path folder;

  private Path part(String name) {
    return folder.resolve("sys.mat:" + name);
  }

  @BeforeEach
  void copy() throws IOException {
    Files.copy(Fixtures.written("octave7.mat"), folder.resolve("sys.mat"));
  }

  @Test
  void solveTakesPartsAndWritesMat() {
    Path x = folder.resolve("x.mat");
    Invocation solve =
        Invocation.of(
            "solve", part("M"), "--rhs", part("b"), "--initial", part("b"), "--solution", x);
    assertThat(solve.exit()).as(solve.err()).isZero();
    assertThat(VectorFiles.read(x, 5, Notices.IGNORED)).containsExactly(Fixtures.vector());
  }

  @Test
  void theSolutionNeverReplacesTheFileOfAPart() {
    Invocation solve = Invocation.of("solve", part("A"), "--solution", folder.resolve("sys.mat"));
    assertThat(solve.err()).contains("would replace the matrix");
  }

  @Test
  void aDescriptorTakesPartsAndItsResultsPassTheCheck() throws IOException {
    Path descriptor =
        Files.writeString(
            folder.resolve("d.yaml"),
            "method: cg\nmatrix: sys.mat:Problem.A\nrhs: sys.mat:b\ns: 2\niterations: 4\n");
    Path out = folder.resolve("out").resolve("d");
    Invocation run = Invocation.of("run", descriptor, "--out", folder.resolve("out"));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(Files.readString(out.resolve("summary.csv"))).contains("sys-Problem.A");
    assertThat(Invocation.of("check", out).exit()).isZero();
    Files.move(folder.resolve("sys.mat"), out.resolve("sys.mat"));
    Invocation moved = Invocation.of("check", out);
    assertThat(moved.exit()).as(moved.err()).isZero();
  }

  @Test
  void soDoesTheApi() {
    assertThat(SparseMatrix.read(part("aux.M")).nonzeros()).isEqualTo(5);
  }
}
