package sstep.krylov.eigen;

/**
 * Decides whether Lanczos runs on the matrix or on its inverse, for one end of the spectrum. The
 * inverse is for an end that lies near zero beside the norm: the small end of a stiffness matrix,
 * or the top of its negative.
 */
final class TransformChoice {
  /**
   * Lanczos takes some 50/√gap steps, for a gap relative to the norm; at this gap a few dozen inner
   * solves cost less.
   */
  private static final double REACH = 1e-4;

  /**
   * The first shift, relative to a typical K_ii/M_ii: far enough above rounding that CG can solve
   * with a singular K, and below the wanted gaps of all but the stiffest problems.
   */
  private static final double FIRST_SHIFT = 1e-8;

  /** A shift that leaves the matrix indefinite grows by this factor. */
  private static final double SHIFT_GROWTH = 100;

  private final Pencil pencil;
  private final EigenGoal goal;
  private final int side;
  private final boolean fits;
  private Transform current;
  private boolean triedInverse;

  /**
   * @param side 1 for the bottom, −1 for the top
   */
  TransformChoice(Pencil pencil, EigenGoal goal, int side) {
    this.pencil = pencil;
    this.goal = goal;
    this.side = side;
    fits = goal.subspaceFor(pencil.space().n()) == pencil.space().n();
    current = direct();
    // With a full mass matrix each direct step is a solve anyway.
    boolean costly = !current.takesBlocks();
    boolean nearZero = pencil.sizes().diagonalSign() == side;
    boolean otherEnd = goal.which() == EigenGoal.Which.BOTH && !nearZero;
    if (!otherEnd && goal.inverse().orElse(costly && nearZero)) {
      invert();
    }
  }

  Transform current() {
    return current;
  }

  /** See {@link RestartedRun.Task}. A subspace that holds the whole space reaches everything. */
  double reach() {
    return triedInverse || fits || goal.inverse().isPresent() ? Double.NEGATIVE_INFINITY : REACH;
  }

  /** Goes over to the inverse, if it is untried and an end with this θ is near zero. */
  void invertIfNearZero(double theta, double norm) {
    if (!triedInverse && goal.inverse().isEmpty() && Math.abs(theta) < REACH * norm) {
      invert();
    }
  }

  void invert() {
    triedInverse = true;
    current = inverted(FIRST_SHIFT * pencil.sizes().typical());
  }

  /** After an inner solve has failed. An end that is far from zero needs no inverse. */
  void shiftFurther(Transform.Inverted failed) {
    double shift = SHIFT_GROWTH * failed.shift();
    double most = goal.inverse().isPresent() ? 1 / REACH : SHIFT_GROWTH * REACH;
    current = shift <= most * pencil.sizes().unit() ? inverted(shift) : direct();
  }

  void leaveInverse() {
    current = direct();
  }

  private Transform direct() {
    return new Transform.Direct(pencil, side, goal.tolerance());
  }

  private Transform inverted(double shift) {
    return new Transform.Inverted(
        pencil, side, goal.tolerance(), shift, pencil.shifted(side, shift));
  }
}
