package sstep.solver.engine;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.LinearMap;
import sstep.kernel.MatrixFree;
import sstep.kernel.Operator;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.kernel.UnevenMap;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.krylov.cg.CgWorkspace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.UsersPreconditioner;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * Watches the operator and the preconditioner that a caller wrote, so that a failure names them.
 */
final class CallerMaps {
  /**
   * For random u and v, uᵀAv − vᵀAu relative to ‖Av‖ is about the share of A that is skew. This
   * much lets a map that works in fp32 pass.
   */
  private static final double SKEW = 1e-5;

  private static final long SEED = 0x5CE3;

  private @Nullable String fault;

  Operator watched(Operator operator) {
    return operator instanceof MatrixFree free
        ? new MatrixFree(
            free.communicator(),
            free.globalRows(),
            free.firstRow(),
            free.ownedRows(),
            free.numbering(),
            UnevenMap.ifUneven(watched(free.map(), "operator", "y"), free))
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

  /**
   * Tries the caller's maps on two random vectors. CG need never end on an unsymmetric one, so that
   * is better found at once.
   */
  Optional<Obstacle> probe(
      Operator operator, Preconditioner preconditioner, CgWorkspace work, Notices notices) {
    Optional<Obstacle> found =
        operator instanceof MatrixFree
            ? probe("operator", work.space()::multiply, work)
            : Optional.empty();
    double spread = work.space().facts().diagonalSpread();
    if (operator instanceof MatrixFree && spread > 1 && work.inverse().isEmpty()) {
      notices.notice(
          "the rows of the operator differ in size by about %s, which CG may not resolve; give it a preconditioner, such as the inverse of its diagonal"
              .formatted(Numbers.brief(spread)));
    }
    if (found.isEmpty() && preconditioner instanceof UsersPreconditioner) {
      found = work.inverse().flatMap(inverse -> probe("preconditioner", inverse::apply, work));
    }
    return found;
  }

  private static Optional<Obstacle> probe(String name, BiConsumer<Vec, Vec> map, CgWorkspace work) {
    Space space = work.space();
    Vec u = work.x();
    Vec v = work.r();
    Vec image = work.scratch();
    space.writeByUserRow(row -> 0x1p-63 * (double) RandomEntries.bits(SEED, row), u);
    space.writeByUserRow(row -> 0x1p-63 * (double) RandomEntries.bits(SEED + 1, row), v);
    map.accept(u, image);
    double[] ofU = space.dots(Dot.of(v, image), Dot.of(u, image), Dot.of(image, image));
    map.accept(v, image);
    double[] ofV = space.dots(Dot.of(u, image), Dot.of(v, image), Dot.of(image, image));
    double size = Math.sqrt(ofU[2] + ofV[2]);
    if (size > 0 && Math.abs(ofU[0] - ofV[0]) > SKEW * size) {
      return Optional.of(
          new Obstacle(
              Outcome.NOT_SYMMETRIC,
              "the %s is not symmetric, or not linear: for two random vectors u'(Fv) is %s but v'(Fu) is %s; CG needs a symmetric one"
                  .formatted(name, Numbers.exact(ofV[0]), Numbers.exact(ofU[0]))));
    }
    double quadratic = ofU[1] + ofV[1];
    return quadratic <= 0
        ? Optional.of(
            new Obstacle(
                Outcome.NOT_POSITIVE_DEFINITE,
                "the %s is not positive definite: for random vectors v'(Fv) is %s; check its sign, and that it stores its result"
                    .formatted(name, Numbers.brief(quadratic))))
        : Optional.empty();
  }
}
