package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sstep.experiment.descriptor.Samples.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.support.Notices;

class OptionsTest {
  private static Descriptor figure(String... pairs) {
    return Descriptors.read(Bundled.find("fig7.2").get(0), options(pairs), Notices.IGNORED);
  }

  @Test
  void overridesGoIntoTheNameAndTheTitle() {
    Descriptor changed = figure("--basis", "Newton", "--s", "8,12");
    assertThat(changed.s()).containsExactly(8, 12);
    assertThat(changed.iterations()).isEqualTo(figure().iterations());
    assertThat(changed.name()).isEqualTo("fig7.2_s-8+12_basis-newton");
    assertThat(changed.title()).isEqualTo(figure().title() + " (s = 8, 12; basis = newton)");
  }

  @Test
  void parametersGoIntoTheNameAndTheTitle() {
    Descriptor changed = figure("--methods", "deep-pipelined", "--parameters", "l=1,3");
    assertThat(changed.name()).isEqualTo("fig7.2_methods-deep-pipelined_parameters-l-1+l-3");
    assertThat(changed.title()).endsWith("(methods = deep-pipelined; parameters = l=1, l=3)");
  }

  @Test
  void aNameOrTitleFromAnOptionIsTakenAsItIs() {
    Descriptor named = figure("--s", "8", "--name", "mine", "--title", "[Mine]");
    assertThat(named)
        .extracting(Descriptor::name, Descriptor::title)
        .containsExactly("mine", "[Mine]");
  }

  @Test
  void longNamesAreCutButStayDistinct() {
    String many = "fp64/digits:16..60";
    String first = figure("--precision", many, "--seed", "2").name();
    assertThat(first)
        .hasSizeLessThan(100)
        .isNotEqualTo(figure("--precision", many, "--seed", "3").name());
  }

  @Test
  void optionsAloneDescribeAnExperiment() {
    Descriptor descriptor =
        Descriptors.fromOptions(
            options(
                "--method",
                "cg",
                "--matrix",
                "nos4",
                "--matrix",
                "strakos:n=8,rho=0.5",
                "--s",
                "4"));
    assertThat(descriptor.name()).isEqualTo("cg_nos4+strakos-n-8-rho-0.5_s-4");
    assertThat(descriptor.title()).isEqualTo("s-step CG on nos4, strakos:n=8,rho=0.5 (s = 4)");
  }

  @Test
  void baselinesAloneAreNotCalledSStep() {
    assertThat(
            Descriptors.fromOptions(options("--method", "cg", "--matrix", "nos4", "--s", "none"))
                .title())
        .isEqualTo("CG on nos4 (s = none)");
  }

  @Test
  void anotherMethodDropsTheKeysOfTheFileThatNoLongerFit() {
    List<String> notices = new ArrayList<>();
    byte[] file = "method: cg\nmatrix: nos4\nrhs: ones".getBytes(UTF_8);
    Descriptor descriptor =
        Descriptors.parse(file, Path.of("d.yaml"), options("--method", "lanczos"), notices::add);
    assertThat(descriptor.vectors()).containsExactly(VectorSpec.Named.EQUAL);
    assertThat(notices).singleElement().asString().contains("rhs is left out");
  }

  @Test
  void anErrorNamesTheOption() {
    assertThatThrownBy(() -> figure("--basis", "newtn")).hasMessageStartingWith("--basis: unknown");
    assertThatThrownBy(() -> figure("--iterations", "1", "--iterations", "2"))
        .hasMessageContaining("repeated");
    assertThatThrownBy(() -> Descriptors.fromOptions(options("--s", "4")))
        .hasMessageContaining("--method is missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {Samples.YAML, Samples.JSON, "method: cg\nmatrix: nos4\ns: [7..7, 3]\nseed: -5"})
  void theManifestAndTheArgumentsGiveTheSameDescriptorAgain(String text) {
    Descriptor descriptor = Samples.read(text);
    assertThat(Samples.throughManifest(descriptor)).isEqualTo(descriptor);
    String[] arguments = Descriptors.arguments(descriptor).toArray(String[]::new);
    assertThat(Descriptors.fromOptions(options(arguments))).isEqualTo(descriptor);
  }

  @Test
  void aBundledExperimentIsRepeatedByItsId() {
    assertThat(Descriptors.arguments(figure())).containsExactly("fig7.2");
  }
}
