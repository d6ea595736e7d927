package sstep.precision;

import java.util.List;
import java.util.stream.Stream;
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

  /** The same with or without subnormal numbers, if it has any. */
  default GramFormat withSubnormals(boolean kept) {
    return this;
  }

  /** The Gram matrix of these columns, under the rules of the arithmetic that takes G·c. */
  Gram gram(GramFactors columns, Arithmetic working);

  static GramFormat parse(String typed) {
    String name = Names.normalise(typed);
    if (name.startsWith("digits:")) {
      return DecimalFormat.parseDigits(name.substring("digits:".length()));
    }
    List<String> valid =
        Stream.concat(Stream.of("dd", "quad", "digits:N"), Format.names().stream()).toList();
    return switch (name) {
      case "dd" -> DoubleDoubleFormat.DD;
      case "quad" -> DecimalFormat.QUAD;
      default -> Format.find(name).orElseThrow(() -> Names.unknown("Gram format", typed, valid));
    };
  }
}
