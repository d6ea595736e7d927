package sstep.experiment.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import sstep.analysis.InnerProducts;
import sstep.analysis.LanczosRow;
import sstep.analysis.ReportedLanczos;
import sstep.analysis.Trace;
import sstep.basis.Block;
import sstep.experiment.descriptor.Descriptor;
import sstep.kernel.Space;
import sstep.krylov.Ending;
import sstep.krylov.Outcome;
import sstep.krylov.lanczos.LanczosObserver;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.script.Host;
import sstep.script.Reports;
import sstep.script.value.Breakdown;
import sstep.script.value.Value;

/** Carries out one Lanczos run of a method file. */
final class FileLanczosRun implements Reports {
  private final StudiedMatrix studied;
  private final Descriptor descriptor;
  private final Run run;
  private final Runnable onStep;
  private final FileSetting setting;
  private final ReportedLanczos recorder;
  private final Space plain;
  private final Trace trace;
  private final LanczosObserver tracer;
  private Outcome outcome = Outcome.COMPLETED;

  /** The largest |α| or β so far, which stands in for ‖A‖. */
  private double largest;

  private FileLanczosRun(StudiedMatrix studied, Run run, Space space, Runnable onStep) {
    this.studied = studied;
    this.run = run;
    this.onStep = onStep;
    descriptor = studied.descriptor();
    setting = new FileSetting(studied, run, space);
    WorkingMatrix operator = studied.operator(run);
    Precision precision = run.variant().precision();
    double[] given = studied.vector(run).in(run.working(), run.repeat());
    Value start =
        precision.extended().isPresent()
            ? setting.calculator.copyOf(ReportedLanczos.unit(given, setting.working))
            : setting.calculator.vector(setting.working, given);
    setting.variables.put("v1", start);
    recorder =
        new ReportedLanczos(
            operator.matrix().scaled(),
            Objects.requireNonNull(setting.variables.get("A")),
            start,
            operator.constants().sigma(),
            precision,
            run.variant().file().isEmpty()
                ? Optional.of(LanczosRun.theorem(operator, run.variant()))
                : Optional.empty());
    plain = setting.plainSpace();
    trace = new Trace(plain, plain.vector(start::get), studied.extent());
    tracer = trace.beforeLanczos(step -> true);
  }

  static RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    try (Space space = studied.open(run)) {
      return new FileLanczosRun(studied, run, space, onStep).execute();
    }
  }

  private RunResult execute() {
    InnerProducts products =
        LanczosRun.keepsAllVectors(descriptor) ? recorder.recordInnerProducts() : null;
    Host.Result result = setting.run(this);
    if (!result.stopped()) {
      outcome = result.breakdown().isEmpty() ? Outcome.STOPPED : Outcome.BREAKDOWN;
    }
    List<LanczosRow> rows = recorder.rows();
    Extras extras = Extras.of(studied, run, trace, rows.stream().map(LanczosRow::bounds).toList());
    return new LanczosTables(run, descriptor.measures(), rows, products, extras)
        .result(
            new Ending(outcome, rows.size()),
            setting.work(),
            setting.note(result),
            setting.note(result));
  }

  @Override
  public void block(Value y) {
    int s = run.variant().s();
    int left = recorder.rows().isEmpty() ? s + 2 : s + 1;
    recorder.block(
        y,
        run.variant().file().isPresent()
            ? Optional.empty()
            : Optional.of(new Block(setting.recurrence(s + 1), left, y.columns() - left)));
  }

  @Override
  public boolean step(List<Value> values) {
    double alpha = values.get(0).get(0);
    double beta = values.get(1).get(0);
    Value v = values.get(2);
    largest = Math.max(largest, Math.abs(alpha));
    boolean exhausted = isNoise(values.get(0), Math.abs(beta));
    if (!exhausted && !v.isFinite()) {
      throw new Breakdown("beta is zero, but the Krylov space is not exhausted");
    }
    largest = Math.max(largest, Math.abs(beta));
    recorder.step(values.get(0), values.get(1), exhausted ? null : v);
    int done = recorder.rows().size();
    tracer.step(
        new LanczosObserver.Step(
            done, alpha, beta, exhausted ? null : to -> plain.write(v.column(0), to), null));
    onStep.run();
    outcome = exhausted ? Outcome.INVARIANT_SUBSPACE : outcome;
    return !exhausted && done < descriptor.iterations();
  }

  /** By the rule of the built-in methods: a small β is no proof, so the vector is measured. */
  private boolean isNoise(Value alpha, double beta) {
    double epsilon = run.variant().precision().epsilon();
    boolean coarse = epsilon > Format.FP32.epsilon();
    return beta <= (coarse ? 2 : plain.n()) * epsilon * largest
        && recorder.remainder(alpha) <= (coarse ? 2 * epsilon : Math.sqrt(epsilon)) * largest;
  }
}
