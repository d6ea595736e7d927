package sstep.experiment.run;

import java.util.List;
import java.util.function.Function;
import sstep.analysis.CgHistory;
import sstep.analysis.CgRow;
import sstep.analysis.ExtendedSystem;
import sstep.analysis.ReportedBases;
import sstep.analysis.Trace;
import sstep.analysis.Vectors;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Space;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgObserver;
import sstep.precision.Precision;
import sstep.script.Host;
import sstep.script.Reports;
import sstep.script.value.Value;

/** Carries out one CG run of a method file. */
final class FileCgRun implements Reports {
  private final StudiedMatrix studied;
  private final Descriptor descriptor;
  private final Run run;
  private final Precision precision;
  private final Runnable onStep;
  private final FileSetting setting;
  private final ScaledMatrix matrix;
  private final CgHistory history;
  private final Function<Value, CgHistory.Norms> measure;
  private final ReportedBases bases = new ReportedBases();
  private final Space plain;
  private final Trace trace;
  private final CgObserver tracer;

  /** rᵀM⁻¹r as the reported β give it. */
  private double rho;

  private Outcome outcome = Outcome.CONVERGED;

  private FileCgRun(StudiedMatrix studied, Run run, Space space, Runnable onStep) {
    this.studied = studied;
    this.run = run;
    this.onStep = onStep;
    descriptor = studied.descriptor();
    precision = run.variant().precision();
    setting = new FileSetting(studied, run, space);
    matrix = studied.operator(run).matrix();
    CgHistory.Problem problem = studied.problem(run);
    history = new CgHistory(problem, descriptor.tolerance());
    Value x0 = setting.calculator.vector(setting.working, problem.x0());
    setting.variables.put("x0", x0);
    if (precision.extended().isPresent()) {
      ExtendedSystem system = studied.extendedSystem(run, problem);
      setting.variables.put("b", setting.calculator.copyOf(system.b()));
      measure = system::measure;
    } else {
      setting.variables.put("b", setting.calculator.vector(setting.working, problem.b()));
      measure = x -> history.measure(x.column(0));
    }
    double[] r0 = problem.residual(problem.x0());
    plain = setting.plainSpace();
    trace = new Trace(plain, plain.vector(i -> matrix.scale(i) * r0[i]), studied.extent());
    tracer = trace.beforeCg(step -> true);
    rho = setting.square(r0);
    CgHistory.Norms norms = measure.apply(x0);
    history.add(
        new CgHistory.Step(Double.NaN, Double.NaN, rho, norms.residual(), 0),
        bases.current(),
        norms);
  }

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    try (Space space = studied.open(run)) {
      return new FileCgRun(studied, run, space, onStep).execute();
    }
  }

  private RunResult execute() {
    String note = "";
    if (!history.converged() && last().trueResidual() != 0) {
      Host.Result result = setting.run(this);
      boolean broke = !result.breakdown().isEmpty();
      if (broke && hasUnderflowed()) {
        outcome = Outcome.STAGNATED;
        note = "the run stopped because the residual's squared norm underflowed";
      } else if (!result.stopped()) {
        outcome = broke ? Outcome.BREAKDOWN : Outcome.STOPPED;
        note = setting.note(result);
      }
    }
    List<CgRow> rows = history.rows();
    CgEnding end =
        CgEnding.of(
            run,
            history.problem(),
            rows,
            new Ending(outcome, rows.size() - 1),
            descriptor.tolerance().isPresent(),
            precision.epsilon());
    if (!note.isEmpty() && !history.problem().search().notDefinite()) {
      end = new CgEnding(end.ending(), end.behaviour(), note, end.verdict(), note);
    }
    // The textbook bound is a theorem about CG, which a file need not be.
    List<CgRow> shown =
        run.variant().file().isEmpty() ? rows : rows.stream().map(CgRow::withoutBound).toList();
    return new CgTables(studied, run, shown, Extras.of(studied, run, trace, List.of()))
        .result(end, setting.work(), Double.NaN);
  }

  private CgRow last() {
    return history.rows().get(history.rows().size() - 1);
  }

  /** Then 0 / 0 is the natural end of a run that has gone as far as its format allows. */
  private boolean hasUnderflowed() {
    double norm = last().updatedResidual() * Vectors.norm(history.problem().b());
    double least = run.working().smallestNormal();
    return last().iteration() > 0 && (norm * norm < least || Math.abs(rho) < least);
  }

  /**
   * The estimates take rᵀM⁻¹r from r, because the product of the β keeps the error of every β that
   * was predicted. A zero stays, since it tells why the run ends.
   */
  private double rhoOf(double[] r) {
    boolean estimated = descriptor.measures().contains(Measure.ESTIMATES);
    return estimated && Math.abs(rho) > 0 ? setting.square(r) : rho;
  }

  @Override
  public void block(Value y) {
    bases.add(y);
  }

  @Override
  public boolean step(List<Value> values) {
    Value x = values.get(0);
    double[] r = values.get(1).column(0);
    double alpha = values.size() > 2 ? values.get(2).get(0) : Double.NaN;
    double beta = values.size() > 2 ? values.get(3).get(0) : Double.NaN;
    rho *= beta;
    history.add(
        new CgHistory.Step(alpha, beta, rhoOf(r), Vectors.norm(r), setting.work().reductions()),
        bases.current(),
        measure.apply(x));
    tracer.step(
        new CgObserver.Step(
            last().iteration(),
            alpha,
            beta,
            rho,
            to -> plain.write(x.column(0), to),
            to -> plain.write(i -> matrix.scale(i) * r[i], to)));
    onStep.run();

    // As the built-in methods do, it goes on until ‖r‖ < ε²‖r₀‖, after which it would underflow.
    double floor =
        precision.epsilon() * precision.epsilon() * history.rows().get(0).updatedResidual();
    if (history.converged()) {
      outcome = Outcome.CONVERGED;
    } else if (last().updatedResidual() <= Math.max(floor, Double.MIN_NORMAL)) {
      outcome = Outcome.STAGNATED;
    } else if (last().iteration() >= descriptor.iterations()) {
      outcome = descriptor.tolerance().isEmpty() ? Outcome.COMPLETED : Outcome.ITERATION_LIMIT;
    } else {
      return true;
    }
    return false;
  }
}
