package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.VectorFiles;
import sstep.support.Notices;

/** What the commands say of penalties and Laplacians. */
class HardMatricesTest {
  @TempDir Path folder;

  private Path matrix(String entries) throws IOException {
    String header = "%%MatrixMarket matrix coordinate real symmetric\n3 3 ";
    return Files.writeString(
        folder.resolve("A.mtx"),
        header + entries.split(",", -1).length + "\n" + entries.replace(',', '\n') + "\n");
  }

  @Test
  void infoResolvesAPenaltyMatrixOrSaysThatItCannot() throws IOException {
    assertThat(Invocation.of("matrix info", matrix("1 1 2,2 1 -1,3 1 -1,2 2 1e30,3 3 2")).out())
        .containsPattern("lambda_min +(1\\b|0\\.99999999999)")
        .contains("Positive definite, with condition number 1.0e+30");
    assertThat(Invocation.of("matrix info", matrix("1 1 2,2 1 -1,3 1 -3,2 2 1e30,3 3 2")).out())
        .containsPattern("lambda_min +unresolved")
        .contains("Not positive definite");
    assertThat(Invocation.of("matrix info", matrix("1 1 2,2 2 1e30,3 3 2")).out())
        .contains("Positive definite");
  }

  @Test
  void lanczosOnALaplacianSuggestsARandomStart() throws IOException {
    Path path = matrix("1 1 1,2 1 -1,2 2 2,3 2 -1,3 3 1");
    String run = "run --method lanczos --s 2 --only *.csv --out";
    assertThat(Invocation.of(run, folder, "--matrix", path).err()).contains("try --start random");
    assertThat(Invocation.of(run, folder, "--start random --matrix", path).err()).isEmpty();
  }

  /** A chain of springs whose two ends are fixed by their rows alone. */
  private Path fixedByRows(double stiffness) throws IOException {
    StringBuilder text = new StringBuilder("1 1 1\n8 8 1\n");
    for (int i = 2; i < 8; i++) {
      text.append("%s %s %s\n".formatted(i, i - 1, -stiffness));
      text.append("%s %s %s\n".formatted(i, i, 2 * stiffness));
      text.append("%s %s %s\n".formatted(i, i + 1, -stiffness));
    }
    return Files.writeString(folder.resolve("rows.txt"), text);
  }

  @Test
  void aOnesIsSolvedByOnesWhereColumnsWereKept() throws IOException {
    Path x = folder.resolve("x.mtx");
    assertThat(Invocation.of("solve", fixedByRows(3), "--rhs a-ones --solution", x).exit())
        .isZero();
    assertThat(VectorFiles.read(x, 8, Notices.IGNORED))
        .containsExactly(new double[] {1, 1, 1, 1, 1, 1, 1, 1}, within(1e-7));
  }

  @Test
  void unitRowsBesideSteelAreNamedWhereNoXCanMeetTheTolerance() throws IOException {
    Path b = Files.writeString(folder.resolve("b.txt"), "0\n".repeat(7) + "1\n");
    Path x = folder.resolve("x.mtx");
    assertThat(Invocation.of("solve", fixedByRows(2e11), "--rhs", b, "--solution", x).err())
        .contains("stagnated", "x does meet it row-scaled", "multiply the small ones");
    assertThat(VectorFiles.read(x, 8, Notices.IGNORED)[3]).isCloseTo(3.0 / 7, within(1e-14));
  }

  @Test
  void anExperimentSaysWhereASolveWouldDoMore() throws IOException {
    String run = "run --method cg --s 2 --tolerance 1e-8 --only *.csv --out";
    assertThat(Invocation.of(run, folder, "--matrix", fixedByRows(3)).err())
        .contains("the runs keep b as it is")
        .doesNotContain("largest equations");
    assertThat(Invocation.of(run, folder, "--matrix", matrix("1 1 2,2 1 -1,2 2 1e8,3 3 2")).err())
        .contains("the largest equations alone may meet the tolerance");
  }

  @Test
  void aNegativeDefiniteMatrixIsCalledSo() throws IOException {
    Path negative = matrix("1 1 -2,2 1 1,2 2 -2,3 3 -1");
    assertThat(Invocation.of("matrix info", negative).out()).contains("Negative definite");
    assertThat(
            Invocation.of("run --method cg --only *.csv --out", folder, "--matrix", negative).out())
        .contains("is negative definite");
  }
}
