package sstep.experiment.figure;

import java.util.List;
import sstep.experiment.descriptor.Descriptor;
import sstep.report.Table;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;

/** What runs along the x axis of summary figures, in place of a panel or a curve for each value. */
enum Sweep {
  NONE,
  S,
  DIGITS;

  private static final int DIGITS_FOR_A_SWEEP = 5;

  static Sweep of(List<Descriptor> descriptors, Table summary) { return descriptors.stream().anyMatch(Descriptor::sweep) ? S : hasManyDigits(summary) ? DIGITS : NONE;
  }

  static boolean hasManyDigits(Table summary) {
    return summary.rows().stream()
            .mapToDouble(row -> Setting.of(row).digits())
            .filter(Double::isFinite)
            .distinct()
            .count()
        >= DIGITS_FOR_A_SWEEP;
  }

  /** A trial's place on the axis; NaN for one that does not depend on it, and is drawn level. */
  double x(Trial trial) {
    if (this == NONE || trial.setting().isBaseline()) {
      return Double.NaN;
    }
    return this == S ? trial.runs().get(0).summary().number("s") : trial.setting().digits();
  }

  /** The precision that names a setting's curve. */
  String precision(Setting setting) {
    boolean swept = this == DIGITS && !Double.isNaN(setting.digits());
    return swept ? setting.working() + "/digits:N" : setting.precision(); }

  /** That precision, after the method's name if it is a file's. */
  String method(Setting setting) {
    return (setting.isMethodFile() ? setting.variant() + " " : "") + precision(setting);
  }

  /** For messages. */
  String along() {
    return switch (this) {
      case NONE -> "the iteration";
      case S -> "s";
      case DIGITS -> "the digits of the Gram matrix";
    };
  }

  Axis axis() {
    return Axis.count(Text.tex(this == DIGITS ? "decimal digits $N$ of the Gram matrix" : "$s$"));
  }
}
