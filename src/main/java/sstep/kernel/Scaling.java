package sstep.kernel;

/** The diagonal matrix S with which a space works on SAS in place of A. */
public enum Scaling {
  /** S = I. */
  NONE,
  /** S = diag(A)^(−1/2), which gives SAS a unit diagonal. */
  JACOBI
}
