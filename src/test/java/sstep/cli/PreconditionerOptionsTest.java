package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreconditionerOptionsTest {
  private static final String BAR = "elasticity3d:grid=3,length=8";

  @TempDir Path folder;

  private static JsonNode json(Object... arguments) throws IOException {
    Invocation solve = Invocation.of(arguments);
    assertThat(solve.exit()).as(solve.err()).isZero();
    return new ObjectMapper().readTree(solve.out());
  }

  @Test
  void exportedNodesServeAsTheGeneratorsOwnDo() throws IOException {
    Path k = folder.resolve("K.mtx");
    Path nodes = folder.resolve("nodes.mtx");
    assertThat(Invocation.of("matrix export", BAR, k, "--coordinates", nodes).exit()).isZero();
    String amg = "solve --json --preconditioner amg";
    int own = json(amg, BAR).get("iterations").asInt();
    assertThat(json(amg, k, "--coordinates", nodes).get("iterations").asInt()).isEqualTo(own);
    assertThat(json(amg, k, "--block-size 3").get("iterations").asInt()).isGreaterThan(own);

    Invocation misfit = Invocation.of(amg, "elasticity3d:grid=2 --coordinates", nodes);
    assertThat(misfit.exit()).isEqualTo(2);
    assertThat(misfit.err()).contains("nodes.mtx", "a row for each node");
    assertThat(Invocation.of("solve --preconditioner ic", k, "--coordinates", nodes).err())
        .contains("not used");
  }

  @Test
  void onlyManyJacobiIterationsBringASuggestion() throws IOException {
    assertThat(json("solve --json poisson2d:grid=20").has("suggestion")).isFalse();
    assertThat(json("solve --json anisotropic2d:grid=90 --s 2").get("suggestion").asText())
        .contains("--preconditioner auto");
    JsonNode amg = json("solve --json anisotropic2d:grid=90 --preconditioner amg");
    assertThat(amg.has("suggestion")).isFalse();
    assertThat(amg.get("preconditioner_applications").asInt()).isBetween(8, 20);
  }
}
