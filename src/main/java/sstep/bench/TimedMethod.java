package sstep.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sstep.krylov.cg.BlockSettings;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;

/**
 * One entry of a benchmark; s is 0 unless it is an s-step method.
 *
 * @param variant that of {@code solve}, or "petsc"
 */
public record TimedMethod(String variant, int s) {
  static final TimedMethod CLASSICAL = new TimedMethod(CgVariant.CLASSICAL.label(), 0);
  public static final TimedMethod PETSC = new TimedMethod("petsc", 0);

  /** The methods that reduce at every step, and then the s-step variants at each s. */
  static List<TimedMethod> ours(List<Integer> steps) {
    List<TimedMethod> methods = new ArrayList<>();
    for (int s : Stream.concat(Stream.of(0), steps.stream()).toList()) {
      CgVariant.ALL.stream()
          .filter(variant -> variant.isSStep() == (s > 0))
          .forEach(variant -> methods.add(new TimedMethod(variant.label(), s)));
    }
    return methods;
  }

  public boolean is(CgVariant other) {
    return variant.equals(other.label());
  }

  SolveSettings applyTo(SolveSettings settings) {
    BlockSettings blocks = s == 0 ? settings.blocks() : settings.blocks().withS(s);
    return settings.with(CgVariant.parse(variant), blocks, settings.estimatesInterval());
  }
}
