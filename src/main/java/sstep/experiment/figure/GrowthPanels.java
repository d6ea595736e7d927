package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

/** An error of each run against its Γ̄, with the lines of the {@code fits} table. */
record GrowthPanels(Source source) {
  Tile of(Plotted quantity) {
    return new Tile(quantity.column() + "-by-gamma", facet -> panel(facet, quantity));
  }

  private Panel panel(Facet facet, Plotted quantity) {
    Panel.Builder panel = Panel.builder();
    String column = quantity.summaryColumn();
    List<Text> slopes = new ArrayList<>();
    facet.sStep().forEach(series -> panel.key(series.label(), series.pen()));
    for (Series series : facet.sStep()) {
      List<Row> runs =
          series.trials().stream()
              .flatMap(trial -> trial.runs().stream().map(Trial.Repeat::summary))
              .filter(row -> Double.isFinite(row.number("gamma_bar")))
              .toList();
      Points points = Points.of(runs, row -> row.number("gamma_bar"), row -> row.number(column));
      panel.curve(points, series.pen().with(Pen.Dash.NONE), Role.DATA);
      series.cross(panel, points.where(i -> Shortfall.brokeOff(runs.get(i))));
      for (Row fit : fits(series.trial().setting(), quantity)) {
        Pen pen = series.pen().with(Pen.Marker.NONE).with(Pen.Dash.DASH_DOTTED).thin();
        panel.curve(line(fit, runs), pen, Role.GUIDE);
        panel.key(
            Text.tex("fit to the relative errors below $10^{−2}$"),
            Pen.GREY.with(Pen.Dash.DASH_DOTTED).thin());
        String slope = String.format(Locale.ROOT, " %.2f", fit.number("slope"));
        slopes.add(series.brief().plus(slope.replace('-', '−')));
      }
    }
    return panel
        .note(slopes.isEmpty() ? Text.EMPTY : Text.plain("slope: ").plus(Text.join(", ", slopes)))
        .build(quantity.title(), Axis.log(Text.tex("$Γ̄$")), quantity.summaryAxis());
  }

  /** One, or one for each folder where several make up the sweep. */
  private List<Row> fits(Setting setting, Plotted quantity) {
    return source.optional("fits").rows().stream()
        .filter(row -> source.sweepOf(row).equals(setting.get(Setting.FOLDER)))
        .filter(row -> row.text("quantity").equals(quantity.fitted()))
        .filter(
            row ->
                setting.keys().keySet().stream()
                    .allMatch(
                        key ->
                            key.equals(Setting.FOLDER)
                                || row.isEmpty(key)
                                || row.text(key).equals(setting.get(key))))
        .filter(row -> Double.isFinite(row.number("slope")))
        .toList();
  }

  /** The line reaches as far as the points that it was fitted to, where the table says that. */
  private static Points line(Row fit, List<Row> runs) {
    DoubleSummaryStatistics all =
        runs.stream().mapToDouble(row -> row.number("gamma_bar")).summaryStatistics();
    return Points.of(
        fit.isEmpty("gamma_bar_low")
            ? List.of(all.getMin(), all.getMax())
            : List.of(fit.number("gamma_bar_low"), fit.number("gamma_bar_high")),
        x -> x,
        x -> Math.pow(10, fit.number("intercept") + fit.number("slope") * Math.log10(x)));
  }
}
