package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import sstep.testing.Needs;

/**
 * Eigenproblems as users have them, in the folder that SSTEP_PENCIL_SAMPLES names. Each row of its
 * EXPECTED.tsv has the arguments of {@code eigs}, and the eigenvalues from a dense solver.
 */
class PencilSamplesTest {
  @TestFactory
  Stream<DynamicTest> eigs() throws IOException {
    String samples = System.getenv().getOrDefault("SSTEP_PENCIL_SAMPLES", "");
    assumeFalse(samples.isEmpty(), "skipped: SSTEP_PENCIL_SAMPLES names no folder of samples");
    Path table = Path.of(samples, "EXPECTED.tsv");
    Needs.that(Files.exists(table), "EXPECTED.tsv in the folder SSTEP_PENCIL_SAMPLES");
    List<String[]> rows =
        Files.readAllLines(table).stream().skip(1).map(line -> line.split("\t", -1)).toList();
    assertThat(rows).isNotEmpty();
    return DynamicTest.stream(rows.stream(), row -> row[0], row -> check(table.getParent(), row));
  }

  private static void check(Path folder, String[] row) throws IOException {
    Stream<Object> arguments =
        Arrays.stream(("eigs --json " + row[0]).split(" "))
            .map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word);
    Invocation run = Invocation.of(arguments.toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    JsonNode json = new ObjectMapper().readTree(run.out());
    String[] expected = row[1].split(" ", -1);
    assertThat(json.get("eigenvalues")).hasSize(expected.length);
    for (int j = 0; j < expected.length; j++) {
      assertThat(json.get("eigenvalues").get(j).asDouble())
          .isCloseTo(Double.parseDouble(expected[j]), withinPercentage(1e-4));
    }
    assertThat(json.get("verified_by").asText()).isEqualTo("inertia");
  }
}
