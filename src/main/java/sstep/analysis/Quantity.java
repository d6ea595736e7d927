package sstep.analysis;

import java.util.Locale;

/** The four errors of a Lanczos step that the theorem bounds. */
public enum Quantity {
  /** β_{i+1} |v_iᵀv_{i+1}|. */
  ORTHOGONALITY,
  /** |v_{i+1}ᵀv_{i+1} − 1|. */
  NORMALITY,
  /** ‖Av_i − β_{i+1}v_{i+1} − α_i v_i − β_i v_{i−1}‖₂. */
  COLUMN_ERROR,
  /** |β²_{i+1} + α²_i + β²_i − ‖Av_i‖²|. */
  AV_T_DEVIATION;

  /** The power of ‖A‖ that it scales with. */
  public int power() {
    return switch (this) {
      case NORMALITY -> 0;
      case ORTHOGONALITY, COLUMN_ERROR -> 1;
      case AV_T_DEVIATION -> 2;
    };
  }

  /** Its column in the history. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
