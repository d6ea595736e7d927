package sstep.kernel.fast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.precision.Exact;
import sstep.support.Notices;

/** The SIMD width and the fallbacks are fixed when a JVM starts, so each case gets its own. */
class InstructionSetTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";
  private static final String HERE = Workout.fingerprint(Notices.IGNORED);

  @ParameterizedTest
  @CsvSource({
    MODULE + " -XX:MaxVectorSize=16, 128-bit SIMD",
    MODULE + " -XX:TieredStopAtLevel=1, compiles no SIMD code",
    "-XX:TieredStopAtLevel=1, the Vector API is not loaded"
  })
  void everyWidthGivesTheSameBits(String flags, String said) throws Exception {
    assumeTrue(Exact.HARDWARE_FMA);
    assertThat(fingerprint(flags)).contains(said).contains(HERE.substring(HERE.indexOf("\nbits")));
  }

  /** With wider ones beside them, eigs took 2.6 times as long on a processor with AVX-512. */
  @Test
  void vectorsHaveAtMostFourDoubles() {
    assumeTrue(LoopsProvider.hasSimd());
    assertThat(HERE).containsPattern("(128|256)-bit SIMD");
  }

  @Test
  void withoutFmaTheGramMatrixIsAsAccurate() throws Exception {
    String output = fingerprint(MODULE + " -XX:-UseFMA");
    assertThat(output).contains("no fused multiply-add", "scalar without FMA");
    assertThat(Double.parseDouble(output.substring(output.indexOf("Gram error ") + 11).strip()))
        .isLessThan(FastSpaceTest.GRAM_ERROR);
  }

  private static String fingerprint(String flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ", -1)));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Workout.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
