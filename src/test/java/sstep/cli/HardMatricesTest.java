package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
