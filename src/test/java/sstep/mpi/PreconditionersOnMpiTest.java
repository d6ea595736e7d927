package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.cli.Main;

class PreconditionersOnMpiTest {
  /** 1,500 rows on three ranks cut two nodes, and one row leaves two ranks with none. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "amg elasticity3d:grid=4,length=5 25",
        "ic lognormal3d:grid=12 130",
        "amg poisson2d:grid=1 1",
        "ic poisson2d:grid=1 1"
      })
  void ranksSolveWithEach(String preconditioner, String matrix, int most) throws Exception {
    Mpirun.Ran ran =
        Mpirun.OPEN_MPI.run(
            3, Main.class, "solve", matrix, "--preconditioner", preconditioner, "--s=4", "--json");
    assertThat(ran.exit()).as(ran.err()).isZero();
    JsonNode result = new ObjectMapper().readTree(ran.out());
    assertThat(result.get("true_residual").asDouble()).isLessThan(1e-8);
    assertThat(result.get("exchange").asText()).isEqualTo("each");
    assertThat(result.get("iterations").asInt()).isLessThanOrEqualTo(most);
  }
}
