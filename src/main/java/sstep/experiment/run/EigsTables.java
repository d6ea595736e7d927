package sstep.experiment.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sstep.analysis.EigsRecorder.Line;
import sstep.analysis.MeasuredPair;
import sstep.analysis.Vectors;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.report.Table;

/** The history, the eigenvalues and the summary of one run of {@code method: eigs}. */
final class EigsTables {
  /** Gives the header of a history that may have no rows. */
  private static final Line BLANK =
      new Line(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, false, 0, 0, 0, false, List.of());

  /** The exact eigenvalues are computed in fp64, and may be off by this share of ‖A‖. */
  private static final double REFERENCE_ERROR = 1e-14;

  private final Run run;
  private final double tolerance;
  private final double sigma;
  private final double[] spectrum;
  private final List<Line> lines;
  private final List<MeasuredPair> pairs;

  /**
   * Takes what was measured.
   *
   * @param sigma ‖A‖₂, to which errors and residuals are relative
   * @param spectrum all eigenvalues, ascending; none if the matrix is too large for that
   * @param pairs what the search returned, ascending
   */
  EigsTables(
      Run run,
      double tolerance,
      double sigma,
      double[] spectrum,
      List<Line> lines,
      List<MeasuredPair> pairs) {
    this.run = run;
    this.tolerance = tolerance;
    this.sigma = sigma > 0 ? sigma : 1;
    this.spectrum = spectrum;
    this.lines = lines;
    this.pairs = pairs;
  }

  static RunResult outOfRange(Run run) {
    return new EigsTables(run, 0, 1, new double[0], List.of(), List.of())
        .result(Outcome.BREAKDOWN, Work.NONE, Double.NaN, Endings.matrixOutOfRangeExplained(run));
  }

  /** {@code orthogonality} is that of the vectors that the search returned. */
  RunResult result(Outcome outcome, Work work, double orthogonality) {
    return result(outcome, work, orthogonality, note(outcome));
  }

  private RunResult result(Outcome outcome, Work work, double orthogonality, String note) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("history", Row.table(history(BLANK), lines, this::history));
    tables.put(
        "eigenvalues",
        Row.table(
            pair(0, new MeasuredPair(0, 0, 0, false)),
            IntStream.range(0, pairs.size()).boxed().toList(),
            i -> pair(i, pairs.get(i))));
    return new RunResult(
        run, tables, summary(outcome, work, orthogonality), note, sigma, Optional.empty());
  }

  private Row history(Line line) {
    List<MeasuredPair> best = line.best();
    int first = line.top() ? spectrum.length - best.size() : 0;
    return run.keys()
        .put("iteration", line.steps())
        .put("block", line.block())
        .put("end", line.top() ? "largest" : "smallest")
        .put("start_vector", line.start())
        .put("restarts", line.restarts())
        .put("basis_size", line.size())
        .put("block_length", line.kept())
        .put("block_products", line.built())
        .put("gamma", line.gamma())
        .put("gamma_bar", line.gammaBar())
        .put("global_orthogonality", line.orthogonality())
        .put("ritz_error", worst(best.size(), i -> best.get(i).value() - exact(first + i)))
        .put("ritz_residual", worst(best.size(), i -> best.get(i).residual()))
        .put("estimated_residual", worst(best.size(), i -> best.get(i).estimate()))
        .put("converged_pairs", line.converged())
        .put("checking", line.checking())
        .put("reductions", line.reductions())
        .put("matvecs", line.matvecs());
  }

  private Row pair(int i, MeasuredPair pair) {
    return run.keys()
        .put("index", i + 1)
        .put("ritz_value", pair.value())
        .put("eigenvalue", wanted(i))
        .put("ritz_error", Math.abs(pair.value() - wanted(i)) / sigma)
        .put("ritz_residual", pair.residual() / sigma)
        .put("converged", pair.converged());
  }

  private Row summary(Outcome outcome, Work work, double orthogonality) {
    Line last = lines.isEmpty() ? BLANK : lines.get(lines.size() - 1);
    boolean converged = outcome == Outcome.CONVERGED;
    int searching = lines.stream().filter(Line::checking).mapToInt(Line::kept).sum();
    return Endings.summary(run, new Ending(outcome, last.steps()), work, over(Line::gamma).max())
        .put("checking_iterations", searching)
        .put("blocks", lines.size())
        .put("restarts", last.restarts())
        .put("start_vectors", last.start())
        .put("mean_block_length", (double) last.steps() / lines.size())
        .put("max_block_length", over(Line::kept).max())
        .put("discarded_products", lines.stream().mapToInt(l -> l.built() - l.kept()).sum())
        .put("max_global_orthogonality", over(Line::orthogonality).max())
        .put("vector_orthogonality", orthogonality)
        .put("ritz_error", worst(pairs.size(), i -> pairs.get(i).value() - wanted(i)))
        .put("ritz_residual", worst(pairs.size(), i -> pairs.get(i).residual()))
        .put("converged_pairs", pairs.stream().filter(MeasuredPair::converged).count())
        .put("missed", converged && spectrum.length > 0 ? missed() : null);
  }

  /**
   * Orthonormal vectors with residuals R have their values within ‖R‖ of as many eigenvalues. A
   * value further than that and the tolerance from the wanted one belongs to another.
   */
  private long missed() {
    double reach = Vectors.norm(pairs.stream().mapToDouble(MeasuredPair::residual).toArray());
    return IntStream.range(0, pairs.size())
        .filter(
            i ->
                Math.abs(pairs.get(i).value() - wanted(i))
                    > reach + tolerance * Math.abs(wanted(i)) + REFERENCE_ERROR * sigma)
        .count();
  }

  /** The eigenvalue that pair i should be; NaN if that is unknown, or if pairs are lacking. */
  private double wanted(int i) {
    int k = run.input().target().k();
    if (pairs.size() < k) {
      return Double.NaN;
    }
    return exact(i < run.input().target().fromBottom() ? i : spectrum.length - k + i);
  }

  private double exact(int index) {
    return spectrum.length == 0 ? Double.NaN : spectrum[index];
  }

  /** The largest magnitude, relative to ‖A‖; NaN if there is none, or one is unknown. */
  private double worst(int count, IntToDoubleFunction value) {
    return count == 0
        ? Double.NaN
        : Vectors.largest(IntStream.range(0, count).mapToDouble(value).toArray()) / sigma;
  }

  private Statistics over(ToDoubleFunction<Line> value) {
    return Statistics.of(lines, value);
  }

  /** The search also accepts a residual near rounding, which in a narrow format is large. */
  private boolean isShortOfTolerance() {
    return !run.working().isFp64()
        && pairs.stream().anyMatch(pair -> pair.residual() > tolerance * Math.abs(pair.value()));
  }

  private String note(Outcome outcome) {
    return switch (outcome) {
      case ITERATION_LIMIT -> "the steps ran out; raise iterations or subspace";
      case STAGNATED ->
          "the residuals stopped falling in " + run.working().label() + "; loosen the tolerance";
      case BREAKDOWN -> "a number left the range of " + run.working().label();
      default ->
          isShortOfTolerance()
              ? "converged only to the rounding level of "
                  + run.working().label()
                  + ", not to the tolerance; see the residual"
              : "";
    };
  }
}
