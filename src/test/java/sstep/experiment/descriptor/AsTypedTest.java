package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sstep.experiment.descriptor.Samples.cg;
import static sstep.experiment.descriptor.Samples.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.basis.CustomBasis;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.io.collection.MatrixSpec;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.krylov.eigen.EigenGoal;
import sstep.precision.Precision;
import sstep.precision.Rules;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;

class AsTypedTest {
  @Test
  void twoKeysSufficeAndTheRestHaveTheirDefaults() {
    assertThat(read("method: lanczos\nmatrix: nos4"))
        .isEqualTo(
            new Descriptor(
                "d",
                "d",
                Method.LANCZOS,
                List.of(new MatrixSpec.Named("HB", "nos4")),
                List.of(5),
                false,
                List.of(StandardBasis.MONOMIAL),
                List.of(Precision.UNIFORM, Precision.MIXED),
                List.of(Rules.DEFAULT),
                false,
                List.of(),
                List.of(),
                new MethodParameters(Map.of()),
                100,
                OptionalDouble.empty(),
                List.of(),
                List.of(VectorSpec.Named.EQUAL),
                new Problems(List.of(false), false, List.of(VectorSpec.Named.ZERO)),
                List.of(1L),
                List.of(IntervalSpec.Named.EXACT),
                Set.of(),
                false,
                1,
                List.of(Preconditioners.NONE),
                NearNullSpec.NONE,
                List.of(false),
                List.of(Replacement.NONE),
                List.of(Scheme.TWO_SEQUENCE),
                List.of(new EigenTarget(6, EigenGoal.Which.LARGEST, Optional.empty())),
                Kernels.REFERENCE,
                FigureSpec.NONE));
    assertThat(cg(""))
        .extracting(Descriptor::classical, Descriptor::iterations, read -> read.vectors().get(0))
        .containsExactly(true, 1000, VectorSpec.Named.EIGEN_EQUAL);
  }

  @Test
  void everyKeyOfTheSampleArrives() {
    Descriptor d = read(Samples.YAML);
    assertThat(d.title()).isEqualTo("Strakoš: all keys");
    assertThat(d.matrices())
        .extracting(MatrixSpec::label)
        .containsExactly(
            "nos4", "strakos:n=48,rho=0.6", "strakos:n=48,rho=0.9", "poisson3d:grid=4,points=27");
    assertThat(d.s()).containsExactly(2, 3, 4, 10);
    assertThat(d.sweep()).isTrue();
    assertThat(d.bases())
        .endsWith(new CustomBasis("mine", List.of(1.0, 2.5), List.of(0.0), List.of(128.0)));
    assertThat(d.precisions())
        .extracting(Precision::label)
        .containsExactly(
            "fp64/fp64", "fp32/fp64", "fp64/digits:20", "fp64/digits:21", "fp64/digits:22");
    assertThat(d.tolerance()).hasValue(1e-8);
    assertThat(d.intervals()).containsExactly(new IntervalSpec.Given(new Interval(0.001, 100)));
    assertThat(d.seeds()).containsExactly(7L);
    assertThat(d.runs()).isEqualTo(4 * 2 * 2 * (4 * 3 * 5 * 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          s: 4                         | s: [4]
          s: "4, 10"                   | s: [4, 10]
          s: 4,10                      | s: [4, 10]
          s: [4 10]                    | s: [4, 10]
          s: "[4, 10]"                 | s: [4, 10]
          s: [4.0, '10', 4]            | s: [4, 10]
          s: 010                       | s: 10
          s: 2 .. 4                    | s: 2..4
          S: [2..4]                    | s: 2..4
          tolerance: 1e-3              | tolerance: 0.001
          tolerance: 1.0D-3            | tolerance: 0.001
          tolerance: 10^-3             | tolerance: 0.001
          tolerance: 1e−3              | tolerance: 0.001
          tolerance: ~                 | tolerance: none
          iterations: 1e3              | iterations: 1000
          iterations: 2_000            | iterations: 2000
          iterations: [50]             | iterations: 50
          Basis: Scaled_Chebyshev      | basis: scaled-chebyshev
          basis: Scaled Chebyshev      | basis: scaled-chebyshev
          basis: monomial, newton      | basis: [monomial, newton]
          basis: {Name: g, G: 128}     | basis: {name: g, a: 0, b: [0], g: [128]}
          precision: FP32 / FP64       | precision: fp32/fp64
          precision: [fp64/digits: 50] | precision: fp64/digits:50
          precision: [mixed, fp64/dd]  | precision: mixed
          adaptive: [No, YES]          | adaptive: [false, true]
          classical: off               | classical: false
          RHS: A_Ones                  | rhs: a-ones
          interval: -1, 5              | interval: [-1, 5]
          basis: ｎｅｗｔｏｎ          | basis: newton
          title: "\\e[32mGreen\\e[0m"   | title: Green
          title:                       | title: d
          $schema: ./schema.json       | seed: 1
          """)
  void aValueReadsLikeItsPlainForm(String typed, String plain) {
    assertThat(cg(typed)).isEqualTo(cg(plain));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[strakos:n=48,lambda-min=0.1, nos4]",
        "[strakos: n=48, lambda_min=0.1, NOS4]",
        "[Strakoš:n=48,lambda_min=1e-1, HB/nos4]",
        "strakos:n=48,lambda-min=0.1, nos4",
        "['strakos:n=48,lambda-min=0.1', nos4]",
        "[{Strakos: {N: 48, Lambda_Min: 1e-1}}, nos4]",
        "\n- strakos:\n    n: 48\n    lambda-min: [0.1]\n- nos4"
      })
  void aGeneratorKeepsItsCommas(String typed) {
    assertThat(read("method: cg\nmatrix: " + typed).matrices())
        .extracting(MatrixSpec::text)
        .containsExactly("strakos:n=48,lambda-min=0.1", "nos4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void byteOrderMarksAndLineEndsChangeNothing(String encoding) {
    for (String clean : List.of(Samples.YAML, Samples.JSON)) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
        for (String mark : List.of("", "\uFEFF")) {
          byte[] bytes = (mark + clean.replace("\n", end)).getBytes(Charset.forName(encoding));
          assertThat(read(bytes, "d.yaml")).isEqualTo(read(clean));
        }
      }
    }
  }

  @Test
  void aLegacyEncodingIsReadWithANotice() {
    List<String> notices = new ArrayList<>();
    byte[] bytes = Samples.YAML.getBytes(Charset.forName("windows-1252"));
    assertThat(Descriptors.parse(bytes, Path.of("d.yaml"), Overrides.NONE, notices::add))
        .isEqualTo(read(Samples.YAML));
    assertThat(notices).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void tabsPastedSpacesAndDocumentMarksChangeNothing() {
    Descriptor clean = read(Samples.YAML);
    assertThat(read(Samples.YAML.replace("\n  -", "\n\t-").replace("s: [", "s:\t[")))
        .isEqualTo(clean);
    assertThat(read(Samples.YAML.replace(' ', '\u00a0'))).isEqualTo(clean);
    assertThat(read("---\n" + Samples.YAML + "---\n")).isEqualTo(clean);
    assertThat(read("```yaml\n" + Samples.YAML + "```\n")).isEqualTo(clean);
  }

  @Test
  void jsonMayHaveCommentsAndTrailingCommas() {
    String json = "/* a */ {method: 'cg', # b\n \"matrix\": \"strakos\", // c\n \"s\": [4, 10,],}";
    assertThat(read(json.getBytes(UTF_8), "d.json")).isEqualTo(cg("s: [4, 10]"));
    assertThat(read("{method: cg, matrix: strakos, s: [4, 10]}")).isEqualTo(cg("s: [4, 10]"));
  }

  @Test
  void aMergedKeyYieldsToAnOwnOneAndToAnEarlierMerge() {
    String matrices =
        """
        matrix:
          - strakos: &small {n: 24, rho: 0.8}
          - strakos: {n: 48, <<: *small}
          - strakos: {<<: [{rho: 0.9}, *small]}
        """;
    assertThat(read("method: cg\n" + matrices).matrices().stream().map(matrix -> matrix.text()))
        .containsExactly("strakos:n=24,rho=0.8", "strakos:n=48,rho=0.8", "strakos:n=24,rho=0.9");
  }

  @Test
  void anAliasStandsForItsAnchor() {
    assertThat(cg("adaptive: &both [false, true]\nreplacement: *both").replacement())
        .containsExactly(Replacement.NONE, Replacement.EVERY_BLOCK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method: cg\nmatrix: data\\new.mtx\nrhs: .\\data\\b.txt",
        "method: cg\nmatrix: \"data\\new.mtx\"\nrhs: \"data\\b.txt\"",
        "{\"method\": \"cg\", \"matrix\": \"data\\new.mtx\", \"rhs\": \"data\\\\b.txt\"}",
        "{\"method\": \"cg\", \"matrix\": \"data\\/new.mtx\", \"rhs\": \"data/b.txt\"}"
      })
  void pathsStartAtTheDescriptorAndMayBeWindowsPaths(String text, @TempDir Path folder)
      throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Path matrix = Files.createFile(data.resolve("new.mtx"));
    Path rhs = Files.createFile(data.resolve("b.txt"));
    Path file = Files.writeString(folder.resolve("d.yaml"), text);
    Descriptor descriptor = Descriptors.read(file, Overrides.NONE, Notices.IGNORED);
    assertThat(descriptor.matrices()).containsExactly(new MatrixSpec.File(matrix));
    assertThat(descriptor.vectors()).containsExactly(new VectorSpec.File(rhs));
  }

  @Test
  void aFileKeepsTheCommaInItsName(@TempDir Path folder) throws IOException {
    Path matrix = Files.createFile(folder.resolve("a, b.mtx"));
    Path file = Files.writeString(folder.resolve("d.yaml"), "method: cg\nmatrix: a, b.mtx");
    assertThat(Descriptors.read(file, Overrides.NONE, Notices.IGNORED).matrices())
        .containsExactly(new MatrixSpec.File(matrix));
  }
}
