package sstep.kernel.fast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No SIMD loop may reach past an array, with or without the Vector API's own checks. */
class BoundsTest {
  private static final String CHECKS = "jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK";

  @Test
  void theKernelTestsRunWithEveryAccessChecked() {
    assertThat(System.getProperty(CHECKS, "2")).isEqualTo("2");
  }

  @Test
  void nothingGathersOrScatters() {
    noClasses()
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a vector is loaded or stored through an array of indices",
                (JavaMethodCall call) ->
                    call.getTargetOwner().getPackageName().equals("jdk.incubator.vector")
                        && call.getTarget().getRawParameterTypes().stream()
                            .anyMatch(type -> type.isEquivalentTo(int[].class))))
        .check(new ClassFileImporter().importPackages("sstep.kernel"));
  }

  @Test
  void underTheLaunchersFlagsARangePastAnArrayIsStillRefused() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-D" + CHECKS + "=0",
                "-cp",
                System.getProperty("java.class.path"),
                Overrun.class.getName())
            .start();
    assertThat(process.inputReader().lines()).hasSize(8).containsOnly("Ranges");
  }

  /** Gives each loop a vector that is a row short, and prints the class that refuses it. */
  static final class Overrun {
    private Overrun() {}

    public static void main(String[] args) {
      int n = 64;
      Loops simd = LoopsProvider.simd();
      Column good = new Column(new double[n], 0);
      Column bad = new Column(new double[n], 1);
      Span span = new Span(List.of(bad), new double[4]);
      Diagonals diagonals =
          new Diagonals(new int[] {1}, new double[][] {good.data}, new int[1], 0, n, n);
      Term term = new Term(good, good, good);
      Shift shift = new Shift(0, 0, 1);
      for (Runnable loop :
          List.<Runnable>of(
              () -> simd.update(1, good, 1, good, bad, 0, n),
              () -> simd.divide(bad, good, good, 0, n),
              () -> simd.dot(good, bad, 0, n, new double[Loops.DOT_LANES]),
              () -> simd.combine(span, good, 0, n),
              () -> simd.combineTwo(span, good, good, 0, n),
              () -> simd.combineFour(span, new Column[] {good, good, good, good}, 0, n),
              () -> simd.product(diagonals, shift, term, 0, n),
              () -> simd.products(diagonals, shift, term, term, 0, n))) {
        try {
          loop.run();
        } catch (IndexOutOfBoundsException e) {
          for (StackTraceElement frame : e.getStackTrace()) {
            if (frame.getClassName().startsWith("sstep.")) {
              System.out.println(frame.getClassName().replaceAll(".*\\.", ""));
              break;
            }
          }
        }
      }
    }
  }
}
