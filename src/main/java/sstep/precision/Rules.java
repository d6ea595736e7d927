package sstep.precision;

/** What an arithmetic needs beside its formats. The rules hold for all formats of a run. */
public record Rules(Rounding rounding, SummationMethod summation, boolean subnormals) {
  public static final Rules DEFAULT = new Rules(Rounding.NEAREST, SummationMethod.RECURSIVE, true);
}
