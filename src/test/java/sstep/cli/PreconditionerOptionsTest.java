package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.preconditioner.Cases;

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

  /** The bar's rows with a map in CalculiX's form, and coordinates of one node more. */
  @Test
  void aNodeMapServesSolveAndDescriptors() throws IOException {
    String bar = "elasticity3d:grid=2,length=4";
    Path k = folder.resolve("K.mtx");
    Path nodes = folder.resolve("nodes.txt");
    assertThat(Invocation.of("matrix export", bar, k).exit()).isZero();
    double[][] xyz = Cases.spec(bar).coordinates().orElseThrow();
    List<String> points =
        IntStream.range(0, xyz[0].length)
            .mapToObj(i -> xyz[0][i] + " " + xyz[1][i] + " " + xyz[2][i])
            .toList();
    Files.write(nodes, Stream.concat(Stream.of(points.get(5)), points.stream()).toList());
    Path map = folder.resolve("K.dof");
    Files.write(
        map,
        IntStream.range(0, 3 * points.size())
            .mapToObj(i -> (2 + i / 3) + "." + (1 + i % 3))
            .toList());
    String amg = "solve --json --preconditioner amg";
    JsonNode mapped = json(amg, k, "--coordinates", nodes, "--node-map", map);
    assertThat(mapped.get("iterations")).isEqualTo(json(amg, bar).get("iterations"));
    assertThat(mapped.get("level_rows").get(0).asInt()).isEqualTo(3 * points.size());
    assertThat(mapped.get("level_rows")).hasSize(mapped.get("levels").asInt());
    assertThat(Invocation.of(amg, k, "--coordinates", nodes).err()).contains("add a node map");

    Path descriptor = folder.resolve("mapped.yaml");
    Files.writeString(
        descriptor,
        "{method: cg, matrix: K.mtx, preconditioner: amg, coordinates: nodes.txt, node-map: K.dof,"
            + " s: none, iterations: 2, figure: none}");
    Invocation run = Invocation.of("run", descriptor, "--out", folder.resolve("out"));
    assertThat(run.exit()).as(run.err()).isZero();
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
