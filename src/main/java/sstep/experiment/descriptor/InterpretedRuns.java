package sstep.experiment.descriptor;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.precision.DoubleDoubleFormat;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.precision.Rounding;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.script.Script;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** Refuses what the interpreter cannot run: that of method files, and of extended formats. */
final class InterpretedRuns {
  /** These are computed from doubles, whose rounding would be all that they showed. */
  private static final Set<Measure> NEED_DOUBLES =
      Set.of(Measure.PAIGE, Measure.GREENBAUM, Measure.RECURRENCE, Measure.TIGHT_BOUNDS);

  private InterpretedRuns() {}

  static void check(Descriptor descriptor, Function<Key<?>, Origin> originOf, Notices notices) {
    for (Script script : descriptor.methods()) {
      checkFile(descriptor, script);
    }
    try {
      descriptor.parameters().requireUsed(descriptor.methods());
    } catch (InputException e) {
      throw originOf.apply(Keys.PARAMETERS).error(String.valueOf(e.getMessage()));
    }
    for (Precision precision : descriptor.precisions()) {
      precision
          .extended()
          .ifPresent(format -> checkExtended(descriptor, format, originOf.apply(Keys.PRECISION)));
    }
    boolean rounded =
        descriptor.export()
            || descriptor.measures().contains(Measure.RITZ)
            || descriptor.measures().contains(Measure.GLOBAL_ORTHOGONALITY);
    if (rounded && descriptor.precisions().stream().anyMatch(p -> p.extended().isPresent())) {
      notices.notice(
          "in dd, quad and digits:N, Ritz values, global orthogonality and the export are taken from"
              + " numbers rounded to fp64, so they show nothing below about 1e-16");
    }
  }

  private static void checkFile(Descriptor descriptor, Script script) {
    script.requireRunnable(descriptor.method() != Method.CG, descriptor.parameterNames());
    for (Preconditioner preconditioner : descriptor.preconditioners()) {
      if (!preconditioner.equals(Preconditioners.NONE) && !script.appliesPreconditioner()) {
        throw script.ignores(preconditioner.label());
      }
    }
    if (script.uses("s") && descriptor.s().isEmpty()) {
      throw script.errorAt("s", "the file uses s, and the descriptor has s none; give s a value");
    }
    if (script.usesInterval() && descriptor.intervals().contains(IntervalSpec.Named.RITZ)) {
      throw new InputException(
          script.file() + " needs an interval that is fixed beforehand, which ritz is not");
    }
  }

  private static void checkExtended(Descriptor descriptor, GramFormat format, Origin origin) {
    Function<String, InputException> refusal =
        what ->
            origin.error("the working format %s does not take %s".formatted(format.label(), what));
    if (descriptor.method() == Method.EIGS) {
      throw refusal.apply("the method eigs");
    }
    if (descriptor.preconditioners().stream().anyMatch(Preconditioner::hasInverse)) {
      throw refusal.apply("a preconditioner other than jacobi, for the others compute in fp64");
    }
    boolean plain =
        descriptor.adaptive().equals(List.of(false))
            && descriptor.replacement().equals(List.of(Replacement.NONE))
            && descriptor.schemes().equals(List.of(Scheme.TWO_SEQUENCE))
            && !descriptor.intervals().contains(IntervalSpec.Named.RITZ);
    if (!plain && !descriptor.s().isEmpty()) {
      throw refusal.apply(
          "adaptive, replacement, another scheme or the interval ritz; it runs sstep-cg.m, which you can copy and change");
    }
    for (Measure measure : descriptor.measures()) {
      if (NEED_DOUBLES.contains(measure)) {
        throw refusal.apply(
            "the measure " + Names.of(measure) + ", which is computed from doubles");
      }
    }
    if (format.equals(DoubleDoubleFormat.DD)
        && descriptor.rules().stream().anyMatch(rules -> rules.rounding() != Rounding.NEAREST)) {
      throw refusal.apply("a rounding other than nearest; quad does");
    }
  }
}
