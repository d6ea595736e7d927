package sstep.experiment.figure;

import java.util.List;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/** A measured quantity of Lanczos against the iteration, under its bounds. */
final class LanczosPanels {
  private LanczosPanels() {}

  static List<Tile> of(List<Plotted> quantities) {
    return quantities.stream().map(q -> new Tile(q.column(), facet -> panel(facet, q))).toList();
  }

  private static Panel panel(Facet facet, Plotted quantity) {
    Panel.Builder panel = HistoryPanels.start(facet);
    String column = quantity.column();
    boolean bounded = Plotted.BOUNDED.contains(quantity);
    for (Series series : facet.series()) {
      Trial trial = series.trial();
      if (bounded) {
        bound(panel, series, trial.curves(column + "_bound"));
      } else if (quantity == Plotted.RECURRENCE_RATIO) {
        bound(panel, series, trial.curves(row -> 1));
      }
    }
    if (bounded) {
      facet.sStep().forEach(series -> tight(panel, series, column + "_tight"));
      facet.sStep().forEach(series -> HistoryPanels.gammaBar(panel, series, Role.BOUND));
    }
    for (Series series : facet.series()) {
      // The costly measures of a long run are taken on some rows only.
      Spread spread = Spread.running(series.trial().curves(column)).withoutGaps();
      HistoryPanels.measured(panel, series, spread);
    }
    return panel.build(quantity.title(), HistoryPanels.ITERATION, quantity.axis());
  }

  /** The bound is drawn in full only while the assumptions hold in every repeat. */
  private static void bound(Panel.Builder panel, Series series, List<Points> curves) {
    Points bound = Spread.running(curves).median();
    Points holds =
        Spread.running(series.trial().curves(row -> row.flag("assumptions_hold") ? 1 : 0)).least();
    int valid = 0;
    while (valid < holds.size() && holds.y(valid) == 1) {
      valid++;
    }
    Pen pen = series.pen().with(Pen.Dash.DASHED);
    Pen key = Pen.GREY.with(Pen.Dash.DASHED);
    panel.key(Text.plain("bound"), key);
    if (valid > 0) {
      panel.curve(bound.slice(0, valid), pen, Role.BOUND);
    }
    if (valid < bound.size()) {
      panel.curve(bound.slice(Math.max(0, valid - 1), bound.size()), pen.faded(), Role.BOUND);
      panel.key(Text.plain("bound where its assumptions fail"), key.faded());
    }
  }

  /** These lie close to the measured values, so they share their part of the axis. */
  private static void tight(Panel.Builder panel, Series series, String column) {
    Points estimate = Spread.running(series.trial().curves(column)).median();
    if (estimate.hasValues()) {
      panel.curve(estimate, series.pen().with(Pen.Dash.DOTTED), Role.DATA);
      panel.key(Text.plain("tight bound (an estimate)"), Pen.GREY.with(Pen.Dash.DOTTED));
    }
  }
}
