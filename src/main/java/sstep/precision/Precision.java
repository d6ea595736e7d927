package sstep.precision;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * A working format, and the format in which the Gram matrix is formed, stored and applied.
 *
 * @param stages those whose format is not the working one, and the preconditioner's if it is given
 * @param extended a working format that doubles cannot hold: dd, quad or digits:N. Only method
 *     files compute in it, and {@code working} is then fp64, in which the problem is stored
 */
public record Precision(
    Format working,
    GramFormat gram,
    Map<Stage, Format> stages,
    Rules rules,
    Optional<GramFormat> extended) {
  public static final Precision UNIFORM = new Precision(Format.FP64, Format.FP64);
  public static final Precision MIXED = new Precision(Format.FP64, DoubleDoubleFormat.DD);

  public Precision {
    if (extended.isEmpty() && gram.bits() >= working.bits() && !gram.holds(working)) {
      throw new InputException(
          ("the Gram format %s has a narrower range of exponents than the working format %s; write"
                  + " %2$s/fp64, or a working format bits:T:EMAX with a lower EMAX")
              .formatted(gram.label(), working.label()));
    }
    if (extended.isPresent() ? gram.bits() < extended.get().bits() : !gram.holds(working)) {
      throw new InputException(
          "the Gram format %s is narrower than the working format %s; write WORKING/GRAM with a Gram format at least as wide"
              .formatted(gram.label(), extended.orElse(working).label()));
    }
    if (extended.isPresent() && !stages.isEmpty()) {
      throw new InputException("the working format " + extended.get().label() + " takes no stages");
    }
    working = working.withSubnormals(rules.subnormals());
    gram = gram.withSubnormals(rules.subnormals());
    Map<Stage, Format> others = new EnumMap<>(Stage.class);
    for (Map.Entry<Stage, Format> stage : stages.entrySet()) {
      Format format = stage.getValue().withSubnormals(rules.subnormals());
      if (stage.getKey() == Stage.PRECONDITIONER || !format.equals(working)) {
        others.put(stage.getKey(), format);
      }
    }
    stages = Collections.unmodifiableMap(others);
  }

  public Precision(Format working, GramFormat gram, Map<Stage, Format> stages) {
    this(working, gram, stages, Rules.DEFAULT, Optional.empty());
  }

  public Precision(Format working, GramFormat gram) {
    this(working, gram, Map.of());
  }

  public Precision with(Rules other) {
    return new Precision(working, gram, stages, other, extended);
  }

  /** With these stages alone, and with the working format for G unless {@code gramFormat}. */
  public Precision keeping(boolean gramFormat, Set<Stage> kept) {
    Map<Stage, Format> some = new HashMap<>(stages);
    some.keySet().retainAll(kept);
    return new Precision(working, gramFormat ? gram : anyWorking(), some, rules, extended);
  }

  /** The working format's distance from 1 to the next number. Pairs err by up to 2⁻¹⁰⁴. */
  public double epsilon() {
    GramFormat format = anyWorking();
    return format instanceof DecimalFormat decimal
        ? Double.parseDouble("1e" + (1 - decimal.digits()))
        : format instanceof DoubleDoubleFormat ? 0x1p-104 : working.epsilon();
  }

  /** The working format, whether it is binary or extended. */
  public GramFormat anyWorking() {
    return extended.orElse(working);
  }

  /**
   * Reads {@code uniform}, {@code mixed} or {@code WORKING/GRAM}, and any {@code +STAGE=FORMAT}.
   */
  public static Precision parse(String typed) {
    Precision precision = parseAny(typed);
    if (precision.extended.isPresent()) {
      throw new InputException(
          "%s is a working format for 'sstep run' alone".formatted(precision.anyWorking().label()));
    }
    return precision;
  }

  /** Likewise, but the working format may be extended. */
  public static Precision parseAny(String typed) {
    String[] parts = typed.split("\\+", -1);
    Precision pair = parsePair(parts[0]);
    Map<Stage, Format> stages = new EnumMap<>(Stage.class);
    for (int k = 1; k < parts.length; k++) {
      String[] setting = parts[k].split("=", -1);
      if (setting.length != 2) {
        throw new InputException(
            "a stage is written as in mixed+basis=fp32, not " + Names.quote("+" + parts[k]));
      }
      Stage stage = Names.choose("stage", setting[0], Stage.class);
      if (stages.put(stage, Format.parse("format of a stage", setting[1])) != null) {
        throw new InputException("the stage " + Names.of(stage) + " is given twice");
      }
    }
    return new Precision(pair.working, pair.gram, stages, Rules.DEFAULT, pair.extended);
  }

  private static Precision parsePair(String typed) {
    int slash = typed.indexOf('/');
    if (slash >= 0) {
      String first = typed.substring(0, slash);
      boolean extended = Names.normalise(first).matches("dd|quad|digits:.*");
      return new Precision(
          extended ? Format.FP64 : binaryWorking(first),
          GramFormat.parse(typed.substring(slash + 1)),
          Map.of(),
          Rules.DEFAULT,
          extended ? Optional.of(GramFormat.parse(first)) : Optional.empty());
    }
    return switch (Names.normalise(typed)) {
      case "uniform" -> UNIFORM;
      case "mixed" -> MIXED;
      case "fp64", "double" -> throw oneFormat(typed, "uniform (fp64/fp64) or mixed (fp64/dd)");
      case "fp32", "single" -> throw oneFormat(typed, "fp32/fp32 or fp32/fp64");
      case "fp16", "half" -> throw oneFormat(typed, "fp16/fp16 or fp16/fp32");
      case "dd", "quad" ->
          throw oneFormat(typed, "fp64/%1$s or %1$s/%1$s".formatted(Names.normalise(typed)));
      case "bf16" -> throw oneFormat(typed, "bf16/bf16 or bf16/fp32");
      case "fp8" -> throw oneFormat(typed, "fp8-e4m3/fp16 or fp8-e5m2/fp16");
      default -> throw notAPair(typed);
    };
  }

  private static Format binaryWorking(String typed) {
    List<String> valid =
        Stream.concat(Format.names().stream(), Stream.of("dd", "quad", "digits:N")).toList();
    return Format.find(typed).orElseThrow(() -> Names.unknown("working format", typed, valid));
  }

  private static InputException notAPair(String typed) {
    return Format.find(typed)
        .map(format -> oneFormat(typed, "%1$s/%1$s or %1$s/fp64".formatted(format.label())))
        .orElseGet(
            () ->
                Names.unknown(
                    "precision",
                    typed,
                    List.of(
                        "uniform",
                        "mixed",
                        "fp64/quad",
                        "fp32/fp64",
                        "fp16/fp32",
                        "WORKING/GRAM",
                        "mixed+basis=fp32")));
  }

  /** The nearest name by its letters would often be another arithmetic. */
  private static InputException oneFormat(String typed, String pairs) {
    return new InputException(
        "a precision is a pair WORKING/GRAM, not one format; for %s write %s"
            .formatted(Names.quote(typed), pairs));
  }

  public Format of(Stage stage) {
    return stages.getOrDefault(stage, working);
  }

  /** The format in which M is stored and applied, if one was asked for. */
  public Optional<Format> preconditioner() {
    return Optional.ofNullable(stages.get(Stage.PRECONDITIONER));
  }

  /** The method's format with the fewest digits, from which the paper's bounds take their ε. */
  public Format narrowest() {
    return Stream.of(Stage.BASIS, Stage.COORDINATES, Stage.RECOVERY)
        .map(this::of)
        .reduce(working, (a, b) -> b.bits() < a.bits() ? b : a);
  }

  public boolean isUniform() {
    return extended.isPresent()
        ? gram.bits() == extended.get().bits()
        : gram instanceof Format binary && working.holds(binary);
  }

  /** Whether the Gram format has twice the narrowest digits, as the mixed theorem needs. */
  public boolean doublesTheDigits() {
    return gram.bits() >= 2 * extended.orElse(narrowest()).bits();
  }

  /** Such as {@code basis=fp32+recovery=fp32}, or {@code none}. */
  public String stagesLabel() {
    StringJoiner label = new StringJoiner("+").setEmptyValue("none");
    stages.forEach((stage, format) -> label.add(Names.of(stage) + "=" + format.label()));
    return label.toString();
  }

  /** {@code WORKING/GRAM} and the stages, which {@link #parse} reads back. */
  public String label() {
    return anyWorking().label()
        + "/"
        + gram.label()
        + (stages.isEmpty() ? "" : "+" + stagesLabel());
  }
}
