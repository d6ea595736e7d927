package sstep.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.analysis.Spectrum;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.Checksum;
import sstep.matrix.Norms;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Json;
import sstep.support.Numbers;

@Command(
    name = "info",
    description = "Show a matrix's size, trace, norm and extreme eigenvalues.",
    footer = {
      "",
      "Examples:",
      "  sstep matrix info nos4",
      "  sstep matrix info strakos:n=48,rho=0.8 --json",
      "  sstep matrix info large.mtx.gz --no-spectrum"
    })
final class MatrixInfoCommand implements Runnable {
  /** All digits are printed, so most should be right where that can be had. */
  private static final double ACCURACY = 1e-9;

  @Parameters(paramLabel = "MATRIX", description = MatrixCommand.MATRIX)
  String matrix = "";

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--no-spectrum", description = "Leave out the eigenvalues, which take longest.")
  boolean noSpectrum;

  @Mixin Console console;

  @Override
  public void run() {
    MatrixSpec spec = MatrixSpec.parse(matrix, Path.of(""));
    SymmetricMatrix a = console.locator().open(spec).load();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("matrix", spec.text());
    facts.put("n", a.n());
    facts.put("nnz", a.asGiven().estimatedNonzeros());
    facts.put("longest_row", a.longestRow());
    facts.put("trace", Norms.trace(a));
    facts.put("frobenius", Norms.frobenius(a));
    facts.put("checksum", Checksum.of(a));
    String verdict = "";
    if (!noSpectrum) {
      Spectrum spectrum =
          Spectrum.of(a, ACCURACY, console.progress()).refined(a, console.progress());
      facts.put("lambda_min", spectrum.lowest());
      facts.put("lambda_max", spectrum.highest());
      facts.put("estimated", spectrum.estimated());
      verdict = verdict(spectrum);
      if (Double.isNaN(spectrum.lowest() + spectrum.highest())) {
        verdict +=
            " The end of the spectrum nearer to zero cannot be resolved beside the largest entries.";
      }
    }
    if (json) {
      console.out().print(Json.pretty(facts));
      return;
    }
    facts.forEach(
        (key, value) ->
            console.out().printf("%-12s %s%n", key, value instanceof Double x ? text(x) : value));
    if (!verdict.isEmpty()) {
      console.out().println(verdict);
    }
  }

  private static String text(double x) {
    return Double.isNaN(x) ? "unresolved" : Numbers.exact(x);
  }

  private static String verdict(Spectrum spectrum) {
    if (spectrum.kind() == Spectrum.Kind.NOT_DEFINITE) {
      return spectrum.highest() < 0 && !spectrum.estimated()
          ? "Negative definite: Lanczos applies, and 'sstep solve' runs CG on -A."
          : "Not positive definite: Lanczos applies, CG does not.";
    }
    if (spectrum.kind() == Spectrum.Kind.SINGULAR) {
      return "Singular, or nearly so: lambda_min is within rounding of zero.";
    }
    if (Double.isNaN(spectrum.lowest())) {
      return "Scaled by its diagonal, the matrix seems positive definite.";
    }
    String condition = Numbers.brief(spectrum.highest() / spectrum.lowest());
    return spectrum.estimated()
        ? "The estimates lie inside the spectrum; they suggest a positive definite matrix with a"
            + " condition number of at least "
            + condition
            + "."
        : "Positive definite, with condition number " + condition + ".";
  }
}
