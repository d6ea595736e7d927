package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import sstep.support.Json;
import sstep.support.Notices;

class SchemaTest {
  private static final com.networknt.schema.Schema VALIDATOR =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Schema.text());

  private static List<?> errors(String yaml) {
    return VALIDATOR.validate(yaml, InputFormat.YAML);
  }

  @Test
  void theCommittedSchemaIsCurrent() throws IOException {
    assertThat(Files.readString(Path.of("schema/descriptor.schema.json")))
        .as("write it again with: ./sstep schema > schema/descriptor.schema.json")
        .isEqualTo(Schema.text());
  }

  @Test
  void theDocsNameEveryKey() throws IOException {
    String page = Files.readString(Path.of("docs/descriptors.md"));
    Keys.ALL.forEach(key -> assertThat(page).contains("| `" + key.name() + "`"));
  }

  @Test
  void bundledAndResolvedDescriptorsAreValid() {
    assertThat(Bundled.find(Bundled.PAPER)).hasSize(7);
    for (Bundled bundled : Bundled.all()) {
      Descriptor descriptor = Descriptors.read(bundled, Overrides.NONE, Notices.IGNORED);
      assertThat(descriptor.name()).isEqualTo(bundled.id());
      assertThat(errors(new String(bundled.bytes(), UTF_8))).as(bundled.id()).isEmpty();
      assertThat(errors(Json.pretty(Descriptors.resolved(descriptor)))).as(bundled.id()).isEmpty();
    }
    assertThat(errors(Samples.YAML)).isEmpty();
  }

  @Test
  void mistakesAreNotValid() {
    for (String line : List.of("iteratons: 5", "s: 65", "basis: chebychev", "adaptive: maybe")) {
      assertThat(errors("method: cg\nmatrix: nos4\n" + line)).as(line).isNotEmpty();
    }
    assertThat(errors("method: cg")).isNotEmpty();
  }
}
