package sstep.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs run with only what a project that depends on the library gets. */
class LibraryTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api");

  /** The jars that the POM's dependencies bring, the optional ones and those for tests aside. */
  private static final Pattern LIBRARY_JAR =
      Pattern.compile(
          "(jspecify|commons-(numbers|compress|io|codec|lang3)|ejml-(core|ddense)|mfl).*");

  @TempDir Path folder;

  @Test
  void thePomRequiresNothingElse() throws IOException {
    Matcher dependency =
        Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>(.*?)</dependency>")
            .matcher(Files.readString(Path.of("pom.xml")));
    assertThat(
            dependency
                .results()
                .filter(found -> !found.group(2).matches("(?s).*(<optional>true|<scope>test).*"))
                .map(found -> found.group(1)))
        .isNotEmpty()
        .allMatch(LIBRARY_JAR.asMatchPredicate());
  }

  @Test
  void theReadmesExampleSolves() throws Exception {
    String output = compileAndRun("Example", example("README.md"));
    Matcher printed = Pattern.compile("CONVERGED \\[(.*)]").matcher(output);
    assertThat(printed.find()).as(output).isTrue();
    double[] x =
        Arrays.stream(printed.group(1).split(", ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(x).containsExactly(new double[] {1, 2, 3}, within(1e-11));
  }

  /** The truth is the expansion in the grid's sine modes, each damped by 1 + τλ at every step. */
  @Test
  void theHeatExampleGivesTheTemperatureOfTheClosedForm() throws Exception {
    String output = compileAndRun("Heat", example("docs/library.md"));
    double[] share = new double[101];
    double[] lambda = new double[101];
    for (int k = 1; k <= 100; k++) {
      double angle = Math.PI * k / 101;
      double start = IntStream.rangeClosed(42, 60).mapToDouble(i -> Math.sin(angle * i)).sum();
      share[k] = 2.0 / 101 * start * Math.sin(angle * 51);
      lambda[k] = 2 - 2 * Math.cos(angle);
    }
    double centre = 0;
    for (int k = 1; k <= 100; k++) {
      for (int l = 1; l <= 100; l++) {
        centre += share[k] * share[l] * Math.pow(1 + 2 * (lambda[k] + lambda[l]), -200);
      }
    }
    assertThat(Double.parseDouble(output.substring(output.lastIndexOf(": ") + 2).strip()))
        .isCloseTo(centre, within(1e-8));
  }

  @Test
  void aProgramForTheFirstReleaseStillLinksAndStillCompiles() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("a.mtx"),
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.5\n2 1 3\n");
    String linked = run(RELEASED, "Released", file.toString());
    assertThat(linked.lines().limit(5))
        .containsExactly("CONVERGED true CONVERGED", "[1, 2, 3]", "3 7 [] 3", "true", "true");
    assertThat(linked).contains("not symmetric", "0.5");
    String source = Files.readString(RELEASED.resolve("Released.java.txt"));
    assertThat(compileAndRun("Released", source, file.toString())).isEqualTo(linked);
  }

  private static String example(String page) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of(page)));
    assertThat(block.find()).isTrue();
    return block.group(1);
  }

  private String compileAndRun(String name, String source, String... arguments) throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    String[] options = {
      "-proc:none", "-encoding", "UTF-8", "-cp", classPath(folder), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    return run(folder, name, arguments);
  }

  private static String run(Path classes, String name, String... arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classPath(classes), name));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static String classPath(Path classes) {
    Stream<String> library =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(
                entry ->
                    !entry.endsWith(".jar")
                        || LIBRARY_JAR.matcher(Path.of(entry).getFileName().toString()).matches());
    return Stream.concat(Stream.of(classes.toString()), library)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
