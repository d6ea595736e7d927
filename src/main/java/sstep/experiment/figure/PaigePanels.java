package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import sstep.analysis.Statement;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.Names;

/** The statements of section 6. Only where one is informative is it drawn in full colour. */
final class PaigePanels {
  private PaigePanels() {}

  /** Against the iteration, for facets whose trials have the rows of {@code paige.csv}. */
  static List<Tile> history() {
    List<Tile> tiles = new ArrayList<>();
    for (Statement statement : Statement.values()) {
      tiles.add(new Tile(Names.of(statement), facet -> panel(facet, statement)));
    }
    return tiles;
  }

  /** How many rows of each statement are informative, against the swept value. */
  static List<Tile> counts(SweepPanels panels) {
    List<Tile> tiles = new ArrayList<>();
    for (Statement statement : Statement.values()) {
      tiles.add(
          panels.of(
              "informative_" + Names.of(statement).replace('-', '_'),
              title(statement),
              Axis.count(Text.plain("informative steps")).covering(0)));
    }
    return tiles;
  }

  private static Panel panel(Facet facet, Statement statement) {
    Panel.Builder panel = HistoryPanels.start(facet);
    Pen dashed = Pen.GREY.with(Pen.Dash.DASHED);
    panel
        .key(Text.plain("bound, where it is informative"), dashed)
        .key(Text.tex("the premise fails, or the bound exceeds $σ$"), Pen.GREY.faded());
    Predicate<Row> informative = row -> row.flag("informative");
    for (Series series : facet.series()) {
      Pen pen = series.pen();
      Points bound = spread(series, statement, only(informative, "bound")).median();
      Points all = spread(series, statement, row -> row.number("measured")).median();
      Spread covered = spread(series, statement, only(informative, "measured"));
      if (statement == Statement.ONE_BY_STEP_N) {
        // It has one row, and a line needs two.
        panel.curve(bound, pen.with(Pen.Dash.NONE).with(Pen.Marker.PLUS), Role.DATA);
        panel.key(
            Text.tex("bound at step $n$"), Pen.GREY.with(Pen.Dash.NONE).with(Pen.Marker.PLUS));
        pen = pen.marker() == Pen.Marker.NONE ? pen.with(Pen.Marker.DOT) : pen;
      } else {
        panel.curve(bound, pen.with(Pen.Dash.DASHED).with(Pen.Marker.NONE), Role.DATA);
      }
      panel.curve(all, pen.faded(), Role.DATA);
      covered.draw(panel, pen);
    }
    boolean empty =
        facet.series().stream()
            .noneMatch(s -> spread(s, statement, only(informative, "bound")).median().hasValues());
    return panel
        .note(empty ? Text.plain("never informative") : Text.EMPTY)
        .build(
            title(statement),
            Axis.count(Text.tex("step $m$")).covering(0),
            Axis.log(label(statement)));
  }

  private static ToDoubleFunction<Row> only(Predicate<Row> test, String column) {
    return row -> test.test(row) ? row.number(column) : Double.NaN;
  }

  private static Spread spread(Series series, Statement statement, ToDoubleFunction<Row> value) {
    String name = Names.of(statement);
    return Spread.running(
        series.trial().runs().stream()
            .map(
                run ->
                    run.history().stream().filter(r -> r.text("statement").equals(name)).toList())
            .map(rows -> Points.of(rows, row -> row.number("iteration"), value))
            .toList());
  }

  private static Text title(Statement statement) {
    return Text.tex(
        switch (statement) {
          case EARLIER_RITZ_VALUE -> "Earlier Ritz value";
          case STABILISED_VALUE -> "Stabilised value";
          case BACKWARD_EIGENPAIR -> "Backward eigenpair";
          case ONE_BY_STEP_N -> "One by step $n$";
          case NEARBY_KRYLOV_SPACE -> "Nearby Krylov space";
          case IDEAL_EIGENPAIR -> "Ideal eigenpair";
          case IDEAL_VALUE -> "Ideal value";
        });
  }

  private static Text label(Statement statement) {
    return Text.tex(
        switch (statement) {
          case EARLIER_RITZ_VALUE -> "least max($δ_{t,r}$, $|μ_i − μ_r|$)";
          case STABILISED_VALUE -> "$|μ − λ|$";
          case BACKWARD_EIGENPAIR, IDEAL_EIGENPAIR -> "$‖Az − μz‖$ / $‖z‖$";
          case ONE_BY_STEP_N -> "least $|μ − λ|$";
          case NEARBY_KRYLOV_SPACE -> "$‖δA‖_2$";
          case IDEAL_VALUE -> "$|μ − μ_{ideal}|$";
        });
  }
}
