package sstep.krylov.eigen;

import java.util.List;
import sstep.kernel.Vec;

/**
 * The Lanczos relation CQ = QT + β·q·eᵀ of a run, for an observer. Asking changes nothing in the
 * run. On a plain matrix A, the operator C is A/{@link #scale}, for a signed power of two.
 */
public interface LanczosView {
  /** The columns of Q. */
  int size();

  double scale();

  /** The diagonal of T. */
  double[] alpha();

  /** The entries beside it, and then β. */
  double[] beta();

  /** As eigenvalues of the user's problem, the best first. */
  double[] ritzValues();

  /** The recurrence's estimates of their residuals, in the same order and units. */
  double[] ritzResiduals();

  /** Stores the first columns of Q in the targets. One target more than the size receives q. */
  void formBasis(List<Vec> targets);

  /** Stores the best Ritz vectors of C in the targets. */
  void formRitzVectors(List<Vec> targets);
}
