package sstep.krylov.cg;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Pause;
import sstep.krylov.VectorPool;
import sstep.preconditioner.Inverse;
import sstep.preconditioner.Preconditioner;
import sstep.support.Notices;

/** The operator, the preconditioner and the vectors of CG. One serves any number of runs. */
public final class CgWorkspace {
  private final Space space;
  private final Safeguards safeguards;
  private final Vec x;
  private final Vec r;
  private final Vec scratch;
  private final VectorPool pool;
  private @Nullable Inverse inverse;
  private @Nullable SpectralBounds bounds;

  /** A run needs {@link #precondition} first. */
  public CgWorkspace(Space space) {
    this(space, Safeguards.DEFAULT);
  }

  public CgWorkspace(Space space, Safeguards safeguards) {
    this.safeguards = safeguards;
    this.space = space;
    List<Vec> vectors = space.vectors(3);
    x = vectors.get(0);
    r = vectors.get(1);
    scratch = vectors.get(2);
    pool = new VectorPool(space);
  }

  /** Ready for a run, in a space that has the preconditioner's scaling. */
  public static CgWorkspace of(Space space, Preconditioner preconditioner, Notices notices) {
    CgWorkspace work = new CgWorkspace(space);
    work.precondition(preconditioner.prepare(space, notices));
    return work;
  }

  /** Takes up M⁻¹ for the space's present operator. Collective, if a bound has to be estimated. */
  public void precondition(Optional<Inverse> other) {
    inverse = other.orElse(null);
    bounds = SpectralBounds.of(space, inverse, x, r);
  }

  /** Frees M⁻¹ before the next is made. No run may start until {@link #precondition}. */
  public void forgetInverse() {
    inverse = null;
  }

  public Space space() {
    return space;
  }

  public Safeguards safeguards() {
    return safeguards;
  }

  /** The iterate. */
  public Vec x() {
    return x;
  }

  public void copyX(Vec to) {
    space.copy(x, to);
  }

  /** Its updated residual. */
  public Vec r() {
    return r;
  }

  /** For passing use: it does not outlive a {@link Pause}. */
  public Vec scratch() {
    return scratch;
  }

  /** Vectors for the method under way alone. They hold whatever the last one left there. */
  List<Vec> own(int count) {
    return pool.first(count);
  }

  public SpectralBounds bounds() {
    return Objects.requireNonNull(bounds);
  }

  /** M⁻¹, unless the preconditioner is at most a scaling. */
  public Optional<Inverse> inverse() {
    return Optional.ofNullable(inverse);
  }

  /** Whether there is a scaling or an M, so that CG's own rᵀM⁻¹r is not the user's ‖r‖². */
  public boolean isPreconditioned() {
    return inverse != null || space.facts().isScaled();
  }

  /** z = M⁻¹y. Without an M, z must be y itself. */
  void applyInverse(Vec y, Vec z) {
    if (inverse != null) {
      inverse.apply(y, z);
    }
  }

  /** x = 0, for the user's right-hand side b. */
  public void startFromZero(Vec b) {
    space.clear(x);
    space.scale(b, r);
  }
}
