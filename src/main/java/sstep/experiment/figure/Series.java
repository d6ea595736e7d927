package sstep.experiment.figure;

import java.util.List;
import sstep.report.figure.Curve;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/**
 * What one pen draws in a panel: a single trial, or in a sweep one for each x.
 *
 * @param brief the least that tells it from the panel's other series
 */
record Series(Text label, Text brief, Pen pen, List<Trial> trials) {
  static final String BROKE_OFF = "the run broke off";
  static final String UNCONVERGED = "the run ended without converging";

  Trial trial() {
    return trials.get(0);
  }

  boolean isBaseline() {
    return trial().setting().isBaseline();
  }

  /** Marks values of runs that broke off, which a reader must not take for complete ones. */
  void cross(Panel.Builder panel, Points points) {
    if (points.hasValues()) {
      panel.curve(points, pen.with(Pen.Dash.NONE).with(Pen.Marker.CROSS), Curve.Role.GUIDE);
      panel.key(Text.plain(BROKE_OFF), Pen.GREY.with(Pen.Dash.NONE).with(Pen.Marker.CROSS));
    }
  }

  /** Γ̄ is black, and its marker says whose it is. */
  Pen gammaBarPen() {
    return Pen.BLACK.with(Pen.Dash.DASH_DOTTED).with(pen.marker()).thin();
  }

  Text gammaBarLabel() {
    return Text.tex("$Γ̄_k$, ").plus(brief);
  }

  /** Marks counts of runs that ended without converging. The axes cover them. */
  void star(Panel.Builder panel, Points points) {
    if (points.hasValues()) {
      panel.curve(points, pen.with(Pen.Dash.NONE).with(Pen.Marker.STAR), Curve.Role.DATA);
      panel.key(Text.plain(UNCONVERGED), Pen.GREY.with(Pen.Dash.NONE).with(Pen.Marker.STAR));
    }
  }

  Series with(Text otherLabel, Pen otherPen) {
    return new Series(otherLabel, otherLabel, otherPen, trials);
  }
}
