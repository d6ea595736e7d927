package sstep.experiment.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;
import sstep.support.Names;

/** What runs along the x axis of summary figures, in place of a panel or a curve for each value. */
enum Sweep {
  NONE,
  S,
  DIGITS,
  BITS;

  private static final int FORMATS_FOR_A_SWEEP = 5;

  static Sweep of(List<Descriptor> descriptors, Table summary) {
    return descriptors.stream().anyMatch(Descriptor::sweep) ? S : overFormats(summary);
  }

  /** DIGITS or BITS if the runs have many formats of that kind, and NONE otherwise. */
  static Sweep overFormats(Table summary) {
    return Stream.of(DIGITS, BITS)
        .filter(
            kind ->
                summary.rows().stream()
                        .mapToDouble(kind::size)
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                    >= FORMATS_FOR_A_SWEEP)
        .findFirst()
        .orElse(NONE);
  }

  /** The sweep over the formats that the key {@code digits} or {@code bits} stands for. */
  static Optional<Sweep> ofKey(String key) {
    return Stream.of(DIGITS, BITS).filter(kind -> Names.of(kind).equals(key)).findFirst();
  }

  /** N of digits:N or T of bits:T: the Gram format's, or else the working one's, or else NaN. */
  double size(Row row) {
    for (String format : List.of(row.text("gram"), row.text("working"))) {
      if (format.startsWith(Names.of(this) + ":") && format.matches("\\w+:\\d+(:.*)?")) {
        return Double.parseDouble(format.split(":", -1)[1]);
      }
    }
    return Double.NaN;
  }

  /** A trial's place on the axis; NaN for one that does not depend on it, and is drawn level. */
  double x(Trial trial) {
    if (this == S) {
      return trial.setting().isBaseline() ? Double.NaN : trial.first().number("s");
    }
    return size(trial.first());
  }

  /**
   * The trial with a letter for the swept size of its formats, so that all sizes make one series.
   */
  Trial collapsed(Trial trial) {
    double size = size(trial.first());
    if (Double.isNaN(size)) {
      return trial;
    }
    Setting setting = trial.setting();
    for (String key : List.of("working", "gram")) {
      String swept = "^" + Names.of(this) + ":" + (int) size + "\\b";
      setting =
          setting.with(
              key, setting.get(key).replaceFirst(swept, this == BITS ? "bits:T" : "digits:N"));
    }
    return trial.with(setting);
  }

  /** For messages. */
  String along() {
    return switch (this) {
      case NONE -> "the iteration";
      case S -> "s";
      case DIGITS -> "the digits of a format";
      case BITS -> "the bits of a format";
    };
  }

  Axis axis() {
    return Axis.count(
        Text.tex(
            this == DIGITS ? "decimal digits $N$" : this == BITS ? "significand bits $T$" : "$s$"));
  }
}
