package sstep.experiment.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import sstep.analysis.CgRecorder;
import sstep.analysis.CgRow;
import sstep.analysis.Trace;
import sstep.analysis.TrueSolution;
import sstep.basis.Interval;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.kernel.Space;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgObserver;
import sstep.krylov.cg.CgWorkspace;
import sstep.krylov.cg.Replacement;
import sstep.precision.Stage;
import sstep.support.Names;

/** Carries out one CG run, and gives its history and summary. */
final class CgRun {
  /** The A-norm errors that the summary counts iterations to, by their digits. */
  private static final List<Integer> DIGITS = List.of(2, 4, 8, 12);

  private CgRun() {}

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    Descriptor descriptor = studied.descriptor();
    WorkingMatrix operator = studied.operator(run);
    double[] b = studied.vector(run).in(run.working(), run.repeat());
    if (!operator.fits()) {
      return result(
          run,
          List.of(),
          Extras.none(descriptor, run),
          new Ending(Outcome.BREAKDOWN, 0),
          Work.NONE,
          Names.of(Outcome.BREAKDOWN),
          Double.NaN,
          Endings.matrixOutOfRange(run));
    }
    TrueSolution.Search search = studied.solution(run, b);
    CgRecorder.Problem problem =
        new CgRecorder.Problem(
            operator.matrix().original(), b, search.solution(), operator.spectrum().safe());

    try (Space space = studied.open(run)) {
      CgWorkspace work = studied.workspace(space, run);
      Work setUp = Work.soFar(space);
      CgRecorder recorder = new CgRecorder(work, problem, descriptor.tolerance(), onStep);
      work.startFromZero(space.vector(i -> b[i]));
      Trace trace = new Trace(space, work.r(), studied.extent());
      List<CgRow> rows = recorder.rows();
      Ending ending = new Ending(Outcome.CONVERGED, 0);
      Work done = Work.NONE;
      if (!recorder.converged() && run.variant().isExact()) {
        ExactRuns.History exact = ExactRuns.cg(descriptor, operator, space, work.r(), trace);
        rows = exact.rows();
        ending = exact.ending();
        done = Work.classical(ending.iterations(), 1);
      } else if (!recorder.converged()) {
        ending = iterate(descriptor, operator, run, work, trace.beforeCg(recorder));
        done = Work.soFar(space).minus(setUp);
      }
      String note = Endings.note(run, ending);
      if (search.solution().isEmpty() && !search.notDefinite() && !run.variant().isExact()) {
        note =
            (note.isEmpty() ? "" : note + "; ")
                + "the matrix is too ill-conditioned to find the true solution, so there is no A-norm error";
      } else if (search.notDefinite()) {
        // CG need not meet pᵀAp ≤ 0 on such a matrix, but what it then reports has no meaning.
        ending =
            ending.outcome() == Outcome.CONVERGED
                ? ending
                : ending.withOutcome(Outcome.NOT_POSITIVE_DEFINITE);
        note =
            "the matrix"
                + (run.working().isFp64() ? "" : ", rounded to " + run.working().label() + ",")
                + (problem.spectrum().high() < 0
                    ? " is negative definite; give -A here, or use 'sstep solve', which changes the sign itself"
                    : " is indefinite, or singular to working accuracy, so there is no A-norm error");
      }
      Extras extras = Extras.of(studied, run, trace, List.of());
      String behaviour =
          Behaviour.of(
              ending.outcome(),
              descriptor.tolerance().isPresent(),
              rows,
              epsilonOfX(run),
              problem.spectrum());
      return result(run, rows, extras, ending, done, behaviour, recorder.normError(), note);
    }
  }

  /** The finest rounding that x can have; a narrow stage shows as a loss against it. */
  private static double epsilonOfX(Run run) {
    double stored = run.variant().precision().of(Stage.RECOVERY).epsilon();
    return run.variant().isExact() ? 0 : Math.min(run.working().epsilon(), stored);
  }

  private static Ending iterate(
      Descriptor descriptor,
      WorkingMatrix operator,
      Run run,
      CgWorkspace work,
      CgObserver observer) {
    Ending ending =
        method(operator, run.variant()).runUnchecked(work, descriptor.iterations(), observer);
    if (ending.outcome() == Outcome.STOPPED) {
      return ending.withOutcome(Outcome.CONVERGED); // The recorder stops for nothing else.
    }
    boolean completed =
        ending.outcome() == Outcome.ITERATION_LIMIT && descriptor.tolerance().isEmpty();
    return completed ? ending.withOutcome(Outcome.COMPLETED) : ending;
  }

  private static CgMethod method(WorkingMatrix operator, Run.Variant variant) {
    if (variant.basis().isEmpty()) {
      return Names.choose("baseline", variant.label(), CgMethod.Stepwise.class);
    }
    Optional<Interval> interval =
        variant.interval() == IntervalSpec.Named.RITZ
            ? Optional.empty()
            : Optional.of(operator.interval(variant.interval()));
    BlockSettings settings =
        new BlockSettings(
            variant.s(),
            variant.basis().get(),
            interval,
            variant.adaptive(),
            variant.replacement() == Replacement.EVERY_BLOCK,
            variant.scheme());
    CgMethod.SStep plain = new CgMethod.SStep(settings);
    return variant.replacement() == Replacement.CARSON_DEMMEL
        ? new CgMethod.CarsonDemmel(plain, operator.matrix().scaled().longestRow())
        : plain;
  }

  private static RunResult result(
      Run run,
      List<CgRow> rows,
      Extras extras,
      Ending ending,
      Work work,
      String behaviour,
      double normError,
      String note) {
    double least = Statistics.of(rows, CgRow::error).min();
    Row summary =
        Endings.summary(run, ending, work, Statistics.of(rows, CgRow::gammaBar).max())
            .put("nonpositive_steps", ending.nonpositiveSteps())
            .put("min_a_norm_error", least);
    boolean measured = !Double.isNaN(least);
    for (int digits : DIGITS) {
      summary.put(
          "iterations_to_" + digits + "_digits",
          measured ? first(rows, digits, CgRow::iteration) : null);
    }
    summary
        .put(
            "reductions_to_8_digits",
            measured ? first(rows, 8, row -> (double) row.reductions()) : null)
        .put("min_true_residual", Statistics.of(rows, CgRow::trueResidual).min())
        .append("gamma_unit_bar", Statistics.of(rows, CgRow::gammaUnit).max())
        .append("replacements", ending.replacements())
        .append("behaviour", behaviour)
        .append("max_norm_error", normError);
    Function<CgRow, Row> line = row -> extras.history(history(run, row), row.iteration());
    Row header = line.apply(new CgRow(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    return extras.result(run, Row.table(header, rows, line), summary, note);
  }

  /** A figure of the first row with an error of 10^−digits or less; infinite if there is none. */
  private static double first(List<CgRow> rows, int digits, ToDoubleFunction<CgRow> figure) {
    double error = Double.parseDouble("1e-" + digits);
    return rows.stream()
        .filter(row -> row.error() <= error)
        .mapToDouble(figure)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Row history(Run run, CgRow row) {
    return run.keys()
        .put("iteration", row.iteration())
        .put("block", row.block() < 0 ? null : row.block())
        .put("a_norm_error", row.error())
        .put("a_norm_error_bound", row.errorBound())
        .put("true_residual", row.trueResidual())
        .put("updated_residual", row.updatedResidual())
        .put("gamma", row.gamma())
        .put("gamma_bar", row.gammaBar())
        .append("alpha", row.alpha())
        .append("beta", row.beta())
        .append("gamma_unit", row.gammaUnit());
  }
}
