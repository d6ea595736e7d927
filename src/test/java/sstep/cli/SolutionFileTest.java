package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.MatrixFiles;
import sstep.io.VectorFiles;
import sstep.matrix.Poisson;

class SolutionFileTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  @Test
  void neverReplacesTheSystemEvenThroughALink() throws IOException {
    Path a = folder.resolve("a.mtx");
    Path b = folder.resolve("b.mtx");
    MatrixFiles.write(Poisson.square(2, 5), a);
    VectorFiles.write(new double[] {1, 2, 3, 4}, b);
    String before = Files.readString(a) + Files.readString(b);
    Path link = Files.createSymbolicLink(folder.resolve("link.mtx"), b);

    assertThat(run("solve", "" + a, "--solution", "" + a)).isEqualTo(Exit.BAD_INPUT);
    assertThat(run("solve", "" + a, "--rhs", "" + b, "--solution", "" + link))
        .isEqualTo(Exit.BAD_INPUT);
    assertThat(err.toString()).contains("replace the matrix", "replace the right-hand side");
    assertThat(Files.readString(a) + Files.readString(b)).isEqualTo(before);
  }

  @Test
  void repeatsStartFromTheSameGuessAndOnlyTheLastReplacesIt() {
    Path x = folder.resolve("x.mtx");
    VectorFiles.write(new double[4], x);
    String[] args = {
      "solve", "poisson2d:grid=2", "--initial", "" + x, "--solution", "" + x, "--repeats", "3"
    };
    assertThat(run(args)).isZero();
    assertThat(out.toString().lines().filter(line -> line.contains(" 1 iteration"))).hasSize(3);
    assertThat(folder.toFile().list()).containsExactly("x.mtx");
    assertThat(x).content().contains("0.5");
  }
}
