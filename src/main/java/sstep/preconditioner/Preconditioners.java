package sstep.preconditioner;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.kernel.Scaling;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/** The preconditioners that options and descriptors can name. */
public final class Preconditioners {
  public static final Preconditioner NONE = new ScalingAlone(Scaling.NONE);
  public static final Preconditioner JACOBI = new ScalingAlone(Scaling.JACOBI);
  public static final Preconditioner IC = new IncompleteCholesky();
  public static final Preconditioner POLYNOMIAL = new Polynomial(Polynomial.DEFAULT_DEGREE);
  public static final Preconditioner AMG = new Multigrid(NearNullSpace.CONSTANT);
  public static final Preconditioner CHOLESKY = new Cholesky(Optional.empty());
  public static final Preconditioner AUTO = new Automatic(NearNullSpace.CONSTANT);

  /** A line here makes a preconditioner a value of every option and key that takes one. */
  private static final List<Preconditioner> NAMED =
      List.of(NONE, JACOBI, IC, POLYNOMIAL, AMG, CHOLESKY);

  private Preconditioners() {}

  /** The names, without a degree. */
  public static List<String> labels() {
    return NAMED.stream().map(Preconditioners::name).toList();
  }

  private static String name(Preconditioner preconditioner) {
    return preconditioner.label().split(":", 2)[0];
  }

  /** A name, or {@code polynomial:D} for the degree D. */
  public static Preconditioner parse(String typed) {
    return parse(typed, NAMED);
  }

  /** The same, or {@code auto}, which a solver takes but an experiment does not. */
  public static Preconditioner parseOrAuto(String typed) {
    return parse(typed, Stream.concat(Stream.of(AUTO), NAMED.stream()).toList());
  }

  private static Preconditioner parse(String typed, List<Preconditioner> named) {
    String[] parts = typed.split(":", 2);
    if (parts.length == 2 && Names.normalise(parts[0]).equals(Polynomial.NAME)) {
      return new Polynomial(
          (int)
              TypedNumbers.whole(
                  "the polynomial's degree", parts[1].strip(), 1, Polynomial.MOST_DEGREE));
    }
    return Names.choose("preconditioner", typed, named, Preconditioners::name);
  }
}
