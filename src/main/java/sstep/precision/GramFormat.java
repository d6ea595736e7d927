package sstep.precision;

import java.util.List;
import sstep.support.Names;

/** A format in which G = YᵀY is formed, stored and applied. */
public sealed interface GramFormat permits Format, DoubleDoubleFormat, DecimalFormat {
  /** The name in descriptors and tables. */
  String label();

  /** The significand's length in bits. */
  double bits();

  /** Whether this format is at least as wide as the working one, in digits and in range. */
  default boolean holds(Format working) {
    return bits() >= working.bits();
  }

  /** The Gram matrix of these columns, each sum taken from the first row to the last. */
  Gram gram(GramFactors columns, Format working);

  static GramFormat parse(String typed) {
    String name = Names.normalise(typed);
    if (name.startsWith("digits:")) {
      return DecimalFormat.parseDigits(name.substring("digits:".length()));
    }
    List<GramFormat> named =
        List.of(
            DoubleDoubleFormat.DD,
            DecimalFormat.QUAD,
            Format.FP64,
            Format.FP32,
            Format.FP16,
            Format.BF16);
    for (GramFormat format : named) {
      if (format.label().equals(name)) {
        return format;
      }
    }
    throw Names.unknown(
        "Gram format", typed, List.of("dd", "quad", "digits:N", "fp64", "fp32", "fp16", "bf16"));
  }
}
