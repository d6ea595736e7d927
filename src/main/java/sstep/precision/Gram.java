package sstep.precision;

import org.apache.commons.numbers.core.DD;

/** G = YᵀY, held in the Gram format. */
public interface Gram {
  int size();

  /**
   * G·c, accumulated in the Gram format and then rounded to the working one. Columns with a zero
   * coefficient are skipped, for they may have overflowed.
   */
  double[] times(double[] c);

  /** G_ii, rounded to fp64. */
  double diagonal(int i);

  /** G_ij, rounded to double-double. */
  DD entry(int i, int j);
}
