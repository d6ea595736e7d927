package sstep.experiment.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import sstep.basis.Basis;
import sstep.basis.Interval;
import sstep.basis.Recurrence;
import sstep.basis.StandardBasis;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.descriptor.Method;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.precision.Stage;
import sstep.precision.Sum;
import sstep.preconditioner.Inverse;
import sstep.preconditioner.Preconditioners;
import sstep.script.BundledMethods;
import sstep.script.Host;
import sstep.script.Reports;
import sstep.script.Script;
import sstep.script.ScriptInputs;
import sstep.script.value.Calculator;
import sstep.script.value.Effort;
import sstep.script.value.Elementary;
import sstep.script.value.Value;
import sstep.support.Names;

/** A run as the interpreter is given it, whether of CG or of Lanczos. */
final class FileSetting {
  final Calculator calculator;
  final GramFormat working;
  final Map<String, Value> variables = new HashMap<>();

  private final Run run;
  private final Space space;
  private final Script script;
  private final SymmetricMatrix a;
  private final Interval interval;
  private final Optional<Inverse> inverse;
  private final double[] diagonal;

  /** The space is the run's own. It gives the rounding, and any M that is not Jacobi's. */
  FileSetting(StudiedMatrix studied, Run run, Space space) {
    this.run = run;
    this.space = space;
    Run.Variant variant = run.variant();
    script =
        variant
            .file()
            .map(Run.File::script)
            .orElseGet(() -> bundled(studied.descriptor().method(), variant));
    WorkingMatrix operator = studied.operator(run);
    a = operator.matrix().original();
    interval = operator.interval(variant.interval());
    working = variant.precision().anyWorking();
    calculator =
        new Calculator(space.arithmetic(), Format.FP64, Effort.of(a, variant.precision().gram()));
    inverse =
        run.preconditioner().hasInverse()
            ? studied.workspace(space, run).inverse()
            : Optional.empty();
    diagonal = Arrays.stream(a.diagonal()).map(entry -> entry > 0 ? entry : 1).toArray();
    variant
        .file()
        .ifPresent(
            file ->
                file.parameters().forEach((name, x) -> variables.put(name, calculator.number(x))));
    variables.putAll(
        ScriptInputs.variables(
            calculator, working, a, studied.descriptor().iterations(), variant.s(), interval));
  }

  /** The file of a built-in method, which stands in for it in an extended format. */
  private static Script bundled(Method method, Run.Variant variant) {
    boolean cg = method == Method.CG;
    if (variant.baseline().isEmpty()) {
      return BundledMethods.get(cg ? "sstep-cg" : "mixed-sstep-lanczos");
    }
    Baseline baseline = variant.baseline().get();
    return BundledMethods.get(
        !cg ? "lanczos" : baseline == Baseline.CLASSICAL ? "cg" : Names.of(baseline) + "-cg");
  }

  /** In fp64 and unscaled, so that what is stored in it comes back as it was. */
  Space plainSpace() {
    return new ReferenceSpace(a, Precision.UNIFORM, Scaling.NONE);
  }

  Recurrence recurrence(int steps) {
    Basis basis = run.variant().basis().orElse(StandardBasis.MONOMIAL);
    return basis.recurrence(steps, interval);
  }

  Host.Result run(Reports reports) {
    Precision precision = run.variant().precision();
    GramFormat basis = precision.extended().orElse(precision.of(Stage.BASIS));
    boolean subnormals = precision.rules().subnormals();
    ScriptInputs.Formats formats =
        new ScriptInputs.Formats(
            working, precision.gram(), basis, named -> named.withSubnormals(subnormals));
    Host.Result result =
        Host.run(
            script,
            new ScriptInputs(calculator, formats, variables, preconditioner(), this::recurrence),
            reports);
    if (result.steps() > 0
        && !result.preconditioned()
        && !run.preconditioner().equals(Preconditioners.NONE)) {
      throw script.ignores(run.preconditioner().label());
    }
    return result;
  }

  private UnaryOperator<Value> preconditioner() {
    if (run.preconditioner().equals(Preconditioners.NONE)) {
      return r -> r;
    }
    if (run.preconditioner().equals(Preconditioners.JACOBI)) {
      Value divisor = calculator.vector(working, diagonal);
      return r -> calculator.apply(Elementary.DIVIDE, r, divisor);
    }
    return r -> {
      long before = space.matvecs();
      Value z = calculator.vector(working, inSpace(r.column(0))).after(r);
      calculator.effort().countMatvecs(space.matvecs() - before);
      calculator.effort().precondition(a);
      return z;
    };
  }

  /** The space's M is that of the scaled matrix SAS, so the user's is S·M⁻¹·S. */
  private double[] inSpace(double[] r) {
    Vec scaled = space.vector(i -> r[i]);
    Vec z = space.vector();
    space.scale(scaled, scaled);
    inverse.orElse(space::copy).apply(scaled, z);
    space.scale(z, z);
    double[] entries = new double[r.length];
    space.read(z, entries);
    return entries;
  }

  /** rᵀM⁻¹r, which is no part of the run's work. */
  double square(double[] r) {
    double[] z = r.clone();
    if (run.preconditioner().equals(Preconditioners.JACOBI)) {
      Arrays.setAll(z, i -> r[i] / diagonal[i]);
    }
    if (run.preconditioner().hasInverse()) {
      space
          .arithmetic()
          .aside(
              () -> {
                System.arraycopy(inSpace(r), 0, z, 0, z.length);
                return true;
              });
    }
    return Sum.dot(r, z).hi();
  }

  Work work() {
    return new Work(calculator.effort().reductions(), calculator.effort().matvecs());
  }

  /** Why a run ended where its reports did not end it; "" otherwise. */
  String note(Host.Result result) {
    if (result.stopped()) {
      return "";
    }
    return result.breakdown().isEmpty()
        ? "the method file ended by itself"
        : "in " + script.name() + ", " + result.breakdown();
  }
}
