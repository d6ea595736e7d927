package sstep.solver.engine;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.kernel.LinearMap;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.UnevenMap;
import sstep.krylov.Outcome;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.UsersPreconditioner;
import sstep.problem.Probe;
import sstep.problem.Problem;
import sstep.problem.RowSizes;
import sstep.support.Numbers;

/**
 * Watches the operator and the preconditioner that a caller wrote, so that a failure names them.
 */
final class CallerMaps {
  private @Nullable String fault;

  Operator watched(Operator operator) {
    return operator instanceof MatrixFree free
        ? free.with(watched(free.map(), "operator", "y"))
        : operator;
  }

  Preconditioner watched(Preconditioner preconditioner) {
    return preconditioner instanceof UsersPreconditioner users
        ? new UsersPreconditioner(watched(users.map(), "preconditioner", "z"))
        : preconditioner;
  }

  private LinearMap watched(LinearMap map, String name, String image) {
    return (x, y) -> {
      map.apply(x, y);
      int row = firstNotFinite(y);
      if (row >= 0 && fault == null && firstNotFinite(x) < 0) {
        fault =
            "the %s returned %s in %s[%s] for a finite vector".formatted(name, y[row], image, row);
      }
    };
  }

  private static int firstNotFinite(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i])) {
        return i;
      }
    }
    return -1;
  }

  /** The first number that was not finite since the last call, and who returned it. */
  Optional<String> takeFault() {
    Optional<String> taken = Optional.ofNullable(fault);
    fault = null;
    return taken;
  }

  /** Gives an operator with uneven rows their sizes, which stand in for its diagonal. */
  static Operator withRowSizes(Problem problem) {
    if (!(problem.given() instanceof MatrixFree free) || !problem.sizes().isUneven()) {
      return problem.given();
    }
    RowSizes sizes = problem.sizes();
    double[] rows = Arrays.stream(sizes.rows()).map(s -> s > 0 ? s : sizes.largest()).toArray();
    return free.with(new UnevenMap(free.map(), rows, sizes.smallest(), sizes.largest()));
  }

  /** CG need never end on an unsymmetric map, so that is better found at once. */
  static Optional<Obstacle> obstacle(Problem problem, Preconditioner preconditioner) {
    Optional<Obstacle> found = problem.probe().flatMap(probe -> obstacle("operator", probe));
    return found.isEmpty() && preconditioner instanceof UsersPreconditioner users
        ? obstacle("preconditioner", Probe.of(users.map(), problem.given(), 2))
        : found;
  }

  private static Optional<Obstacle> obstacle(String name, Probe probe) {
    if (!probe.isSymmetric()) {
      return Optional.of(
          new Obstacle(
              Outcome.NOT_SYMMETRIC,
              "the %s is not symmetric, or not linear: for two random vectors u'(Fv) is %s but v'(Fu) is %s; CG needs a symmetric one"
                  .formatted(name, Numbers.exact(probe.uFv()), Numbers.exact(probe.vFu()))));
    }
    return probe.quadratic() <= 0
        ? Optional.of(
            new Obstacle(
                Outcome.NOT_POSITIVE_DEFINITE,
                "the %s is not positive definite: for random vectors v'(Fv) is %s; check its sign, and that it stores its result"
                    .formatted(name, Numbers.brief(probe.quadratic()))))
        : Optional.empty();
  }
}
