package sstep.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.script.value.Value;
import sstep.testing.Needs;

/** The bundled files, and a sample of the whole language, against one process of GNU Octave. */
class OctaveTest {
  private static final int STEPS = 10;

  private record Case(Path file, int steps, Map<String, Double> parameters, double tolerance) {}

  @Test
  void filesMeanTheSameInOctave(@TempDir Path folder) throws IOException, InterruptedException {
    Needs.that(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "octave-cli"))),
        "GNU Octave");
    List<Case> cases = cases(folder);
    List<String> theirs = inOctave(cases, folder);
    assertThat(theirs).hasSameSizeAs(cases);

    SoftAssertions softly = new SoftAssertions();
    for (int k = 0; k < cases.size(); k++) {
      Case each = cases.get(k);
      String text = Files.readString(each.file);
      List<List<Value>> steps =
          Scripts.run(
                  new Script("case", each.file.toString(), text),
                  "uniform",
                  each.steps,
                  each.parameters,
                  Scripts.effort())
              .steps();
      double[] ours =
          steps.stream()
              .flatMap(List::stream)
              .flatMapToDouble(v -> Arrays.stream(v.column(0)))
              .toArray();
      double[] expected =
          Stream.of(theirs.get(k).strip().split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      String title = each.steps > 1 ? each.file + " " + each.parameters : text;
      softly.assertThat(ours).as(title).hasSameSizeAs(expected);
      double largest = 0;
      for (int i = 0; i < Math.min(ours.length, expected.length); i++) {
        largest = Math.max(largest, Math.abs(ours[i] - expected[i]));
      }
      softly.assertThat(largest).as(title).isLessThan(each.tolerance);
    }
    softly.assertAll();
  }

  private static List<Case> cases(Path folder) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name : BundledMethods.NAMES) {
      cases.add(new Case(Path.of("experiments/methods", name + ".m"), STEPS, Map.of(), 1e-10));
    }
    cases.add(
        new Case(Path.of("experiments/methods/deep-pipelined.m"), STEPS, Map.of("l", 1.0), 1e-10));
    cases.add(
        new Case(
            Path.of("experiments/methods/chronopoulos-gear.m"),
            STEPS,
            Map.of("sweeps", 4.0),
            1e-10));
    try (InputStream in = OctaveTest.class.getResourceAsStream("snippets.m")) {
      // A blank line inside brackets is followed by an indented one.
      for (String snippet : new String(in.readAllBytes(), UTF_8).split("\n\n(?! )", -1)) {
        String[] parts = snippet.split("(?m)^(?=function)", 2);
        String text =
            parts[0]
                + "\nshown = [size(y)'; y(:); zeros(2*n - 2 - numel(y), 1)];\nstep(shown(1:n), shown(n + 1:end));\n"
                + (parts.length > 1 ? parts[1] + "\n" : "");
        cases.add(
            new Case(
                Files.writeString(folder.resolve(cases.size() + ".m"), text), 1, Map.of(), 1e-12));
      }
    }
    return cases;
  }

  /** A line for each case, with the arguments of all its steps. */
  private static List<String> inOctave(List<Case> cases, Path folder)
      throws IOException, InterruptedException {
    StringBuilder program =
        new StringBuilder("addpath('experiments/methods/matlab');\n" + Scripts.IN_MATLAB);
    for (Case each : cases) {
      boolean lanczos = each.file.getFileName().toString().contains("lanczos");
      StringBuilder more = new StringBuilder();
      each.parameters.forEach((name, x) -> more.append(", '%s', %s".formatted(name, x)));
      program.append(
          "h = sstep_run('%s', A, %s, 'x0', x0, 'M', @(r) r ./ (d / 3), 'iterations', %d, same{:}%s);\n"
              .formatted(each.file, lanczos ? "b / norm(b)" : "b", each.steps, more));
      program.append("printf('%.17g ', full([h.x; h.r; h.alpha; h.beta; h.v])); printf('\\n');\n");
    }
    Path main = Files.writeString(folder.resolve("main.m"), program);
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process octave =
        new ProcessBuilder("octave-cli", "--norc", "--no-history", "--quiet", main.toString())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(octave.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      octave.destroyForcibly();
    }
    assertThat(octave.exitValue()).as(Files.readString(err)).isZero();
    return Files.readAllLines(out);
  }
}
