package sstep.preconditioner;

import java.util.List;
import sstep.kernel.Scaling;
import sstep.support.Names;

/** The preconditioners that options and descriptors can name. */
public final class Preconditioners {
  public static final Preconditioner NONE = new ScalingAlone(Scaling.NONE);
  public static final Preconditioner JACOBI = new ScalingAlone(Scaling.JACOBI);

  /** A line here makes a preconditioner a value of every option and key that takes one. */
  private static final List<Preconditioner> NAMED = List.of(NONE, JACOBI);

  private Preconditioners() {}

  public static List<String> labels() {
    return NAMED.stream().map(Preconditioner::label).toList();
  }

  public static Preconditioner parse(String typed) {
    return Names.choose("preconditioner", typed, NAMED, Preconditioner::label);
  }
}
