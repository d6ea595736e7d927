package sstep.experiment.figure;

import java.util.List;
import java.util.Locale;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;
import sstep.support.Names;

/** A measured quantity that has a panel. */
enum Plotted {
  ORTHOGONALITY("Loss of orthogonality", "$β_{i+1} |v_i^T v_{i+1}|$"),
  NORMALITY("Loss of normality", "$|v_{i+1}^T v_{i+1} − 1|$"),
  COLUMN_ERROR("Column error", "$‖Av_i − β_{i+1}v_{i+1} − α_iv_i − β_iv_{i−1}‖_2$"),
  AV_T_DEVIATION("$AV$–$T$ deviation", "$|β_{i+1}^2 + α_i^2 + β_i^2 − ‖Av_i‖^2|$"),
  RECURRENCE_RATIO("Recurrence error over its bound", "max$_j |η_{j,i}|$ / bound"),
  GLOBAL_ORTHOGONALITY("Global loss of orthogonality", "$‖V_i^T V_i − I‖_2$"),
  RITZ_MIN_ERROR("Smallest Ritz value", "$|μ_{min} − λ_{min}|$ / $σ$"),
  RITZ_MAX_ERROR("Largest Ritz value", "$|μ_{max} − λ_{max}|$ / $σ$"),
  RITZ_MIN_RESIDUAL("Residual of the smallest", "$‖Az − μ_{min}z‖$ / ($σ‖z‖$)"),
  RITZ_MAX_RESIDUAL("Residual of the largest", "$‖Az − μ_{max}z‖$ / ($σ‖z‖$)"),
  RITZ_COPIES("Ghost copies", "Ritz values that are copies"),
  RADIUS_AT_LEAST("Cluster radius, at least", "lower bound on the radius / $σ$"),
  RADIUS_AT_MOST("Cluster radius, at most", "upper bound on the radius / $σ$"),
  NEARBY_KRYLOV_SPACE("Nearby Krylov space", "final $‖δA‖_2$ / $σ$"),
  IDEAL_VALUE("Ideal value", "final $|μ − μ_{ideal}|$ / $σ$");

  /** The four that the theorem bounds. */
  static final List<Plotted> BOUNDED =
      List.of(ORTHOGONALITY, NORMALITY, COLUMN_ERROR, AV_T_DEVIATION);

  static final List<Plotted> EXTRAS = List.of(RECURRENCE_RATIO, GLOBAL_ORTHOGONALITY);
  static final List<Plotted> RITZ =
      List.of(RITZ_MIN_ERROR, RITZ_MAX_ERROR, RITZ_MIN_RESIDUAL, RITZ_MAX_RESIDUAL, RITZ_COPIES);
  static final List<Plotted> RADIUS = List.of(RADIUS_AT_LEAST, RADIUS_AT_MOST);

  /** The statements of section 6 whose measured value is a rounding error, and so has a slope. */
  static final List<Plotted> STATEMENTS = List.of(NEARBY_KRYLOV_SPACE, IDEAL_VALUE);

  private final String title;
  private final String formula;

  Plotted(String title, String formula) {
    this.title = title;
    this.formula = formula;
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  String summaryColumn() {
    return (isWorstOfItsRun() ? "max_" : STATEMENTS.contains(this) ? "last_" : "") + column();
  }

  /** Its name in the {@code fits} table. */
  String fitted() {
    return STATEMENTS.contains(this) ? Names.of(this) : column();
  }

  Text title() {
    return Text.tex(title);
  }

  Axis axis() {
    return this == RITZ_COPIES
        ? Axis.count(Text.tex(formula)).covering(0)
        : Axis.log(Text.tex(formula));
  }

  Axis summaryAxis() {
    return isWorstOfItsRun() ? Axis.log(Text.plain("worst ").plus(Text.tex(formula))) : axis();
  }

  private boolean isWorstOfItsRun() {
    return BOUNDED.contains(this) || EXTRAS.contains(this);
  }
}
