package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.VectorFiles;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

/** {@code solve} with several right-hand sides, and with {@code --history}. */
class SeveralSolvesTest {
  private static final String SOLVE = "solve poisson2d:grid=6 --json --preconditioner none";
  private static final SymmetricMatrix A = Poisson.square(6, 5).load();
  private static final double[][] B = {
    new Random(1).doubles(36).toArray(), new double[36], new Random(2).doubles(36, -9, 9).toArray()
  };

  @TempDir Path folder;

  @Test
  void eachColumnGetsItsSolutionAndItsHistory() throws IOException {
    Path x = folder.resolve("x.mtx");
    Path history = folder.resolve("h.csv");
    Invocation solve = Invocation.of(SOLVE, "--rhs", rhs(B), "--solution", x, "--history", history);
    assertThat(solve.exit()).as(solve.err()).isZero();
    double[][] solutions = VectorFiles.readColumns(x, 36, Notices.IGNORED);
    assertThat(DenseMatrices.exactResidual(A, solutions[0], B[0])).isLessThan(1e-8);
    assertThat(solutions[1]).containsOnly(0);
    assertThat(DenseMatrices.exactResidual(A, solutions[2], B[2])).isLessThan(1e-8);
    JsonNode json = new ObjectMapper().readTree(solve.out());
    assertThat(json.get("process_seconds").asDouble())
        .isGreaterThan(json.get("seconds").asDouble());
    Table table = Csv.read(history);
    assertThat(table.size()).isEqualTo(json.get("iterations").asInt() + 3);
    assertThat(table.row(0).number("residual")).isOne();
    Table.Row last = table.row(table.size() - 1);
    JsonNode third = json.get("right_hand_sides").get(2);
    assertThat(last.number("rhs")).isEqualTo(3);
    assertThat(last.number("iteration")).isEqualTo(third.get("iterations").asDouble());
    assertThat(last.number("residual")).isLessThan(1e-8);

    Invocation again = Invocation.of(SOLVE, "--rhs", rhs(B), "--initial", x);
    assertThat(new ObjectMapper().readTree(again.out()).get("iterations").asInt()).isZero();
  }

  @Test
  void oneFailureFailsTheCommandAndIsNamed() {
    Invocation solve = Invocation.of(SOLVE, "--iterations 2 --rhs", rhs(B[1], B[0]));
    assertThat(solve.exit()).isOne();
    assertThat(solve.err()).contains("iteration-limit: right-hand side 2");
  }

  @Test
  void filesThatDoNotFitTogetherAreRefused() {
    Path b = rhs(B);
    Path two = folder.resolve("two.mtx");
    VectorFiles.writeColumns(two, new double[2][36]);
    assertThat(Invocation.of(SOLVE, "--rhs", b, "--initial", two).err()).contains("2 columns");
    assertThat(Invocation.of(SOLVE, "--rhs", b, "--history", b).err()).contains("would replace");
    Path x = folder.resolve("x.mtx");
    assertThat(Invocation.of(SOLVE, "--solution", x, "--history", x).err())
        .contains("would replace the history");
  }

  private Path rhs(double[]... columns) {
    Path file = folder.resolve("b.mtx");
    VectorFiles.writeColumns(file, columns);
    return file;
  }
}
