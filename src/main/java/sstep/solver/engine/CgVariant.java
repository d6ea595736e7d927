package sstep.solver.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.precision.Precision;
import sstep.support.Names;

/** A value of {@code --variant}: a CG method, and the precision of its Gram matrix. */
public record CgVariant(String label, Precision precision, Optional<CgMethod.Stepwise> stepwise) {
  public static final CgVariant CLASSICAL = of(CgMethod.Stepwise.CLASSICAL);
  public static final CgVariant UNIFORM =
      new CgVariant("uniform", Precision.UNIFORM, Optional.empty());
  public static final CgVariant MIXED = new CgVariant("mixed", Precision.MIXED, Optional.empty());

  public static final List<CgVariant> ALL =
      Stream.concat(
              Stream.of(CgMethod.Stepwise.values()).map(CgVariant::of), Stream.of(UNIFORM, MIXED))
          .toList();

  private static CgVariant of(CgMethod.Stepwise method) {
    return new CgVariant(Names.of(method), Precision.UNIFORM, Optional.of(method));
  }

  public static CgVariant parse(String typed) {
    return Names.choose("variant", typed, ALL, CgVariant::label);
  }

  public boolean isSStep() {
    return stepwise.isEmpty();
  }

  CgMethod method(BlockSettings blocks) {
    return stepwise.isPresent() ? stepwise.get() : new CgMethod.SStep(blocks);
  }
}
