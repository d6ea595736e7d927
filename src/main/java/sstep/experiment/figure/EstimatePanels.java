package sstep.experiment.figure;

import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/** CG's error between its Gauss and Gauss–Radau estimates. */
final class EstimatePanels {
  static final Tile ESTIMATES = new Tile("estimates", EstimatePanels::estimates);

  private EstimatePanels() {}

  /** An estimate belongs to one run, so of several repeats only the first is drawn. */
  private static Panel estimates(Facet facet) {
    Panel.Builder panel = HistoryPanels.start(facet);
    for (Series series : facet.series()) {
      Pen thin = series.pen().thin().with(Pen.Marker.NONE);
      panel.curve(first(series, "error_upper"), thin.with(Pen.Dash.DASHED), Role.GUIDE);
      panel.curve(first(series, "error_lower"), thin.with(Pen.Dash.DOTTED), Role.GUIDE);
    }
    panel.key(Text.plain("upper (Gauss–Radau)"), Pen.GREY.thin().with(Pen.Dash.DASHED));
    panel.key(Text.plain("lower (Gauss)"), Pen.GREY.thin().with(Pen.Dash.DOTTED));
    double end =
        CgPanels.draw(panel, facet.series(), trial -> trial.curves("a_norm_error").subList(0, 1));
    return panel.build(Text.EMPTY, HistoryPanels.ITERATION.atMost(end), CgPanels.ERROR_AXIS);
  }

  private static Points first(Series series, String column) {
    return series.trial().curves(column).get(0);
  }
}
