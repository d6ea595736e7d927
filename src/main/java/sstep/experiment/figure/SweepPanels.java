package sstep.experiment.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sstep.report.Table.Row;
import sstep.report.figure.Axis;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;
import sstep.support.Numbers;

/** A figure of the summary against the swept value. */
record SweepPanels(Sweep sweep) {
  private static final String NEVER = "never reached";

  Tile gammaBar() {
    Axis y = Axis.log(Text.tex("final $Γ̄$")).infiniteMeans("infinite, or too large to compute");
    return new Tile("gamma", f -> panel(f.sStep(), Text.EMPTY, y, row -> row.number("gamma_bar")));
  }

  /** The summary's figure: for an error, the largest over the run. */
  Tile worst(Plotted quantity) {
    Tile tile = of(quantity.summaryColumn(), quantity.title(), quantity.summaryAxis());
    return new Tile(quantity.column(), tile.draw());
  }

  Tile of(String column, Text title, Axis y) {
    return new Tile(column, f -> panel(f.series(), title, y, row -> row.number(column)));
  }

  /** A count that means something only for a run that converged. */
  Tile costToConverge(String column, Text title, String label) {
    Axis y = Axis.log(Text.tex(label + " to converge")).infiniteMeans(NEVER);
    ToDoubleFunction<Row> cost =
        row ->
            row.text("outcome").equals("converged") ? row.number(column) : Double.POSITIVE_INFINITY;
    return new Tile(column, f -> panel(f.series(), title, y, cost));
  }

  /** Iterations, attainable accuracy and reductions. */
  List<Tile> cg(OptionalDouble tolerance) {
    return List.of(
        new Tile("iterations", facet -> cost(facet, tolerance, "iterations")),
        new Tile("accuracy", facet -> accuracy(facet, tolerance)),
        new Tile("reductions", facet -> cost(facet, tolerance, "reductions")));
  }

  private Panel accuracy(Facet facet, OptionalDouble tolerance) {
    boolean error = reaches(facet, "min_a_norm_error");
    // A run that stops at a tolerance does not show what it could attain.
    Text title = Text.plain(tolerance.isPresent() ? "Accuracy reached" : "Attainable accuracy");
    Axis y = Axis.log(Text.tex(error ? "least $A$-norm error" : "least true residual")).covering(1);
    String column = error ? "min_a_norm_error" : "min_true_residual";
    return panel(facet.series(), title, y, row -> row.number(column));
  }

  /**
   * To the descriptor's tolerance; without one, to the most of 8, 4 and 2 digits that a run has.
   */
  private Panel cost(Facet facet, OptionalDouble tolerance, String cost) {
    Text title = Text.plain(cost.equals("iterations") ? "Iterations" : "Reductions");
    if (tolerance.isPresent()) {
      Text goal = Text.plain(cost + " to residual ").plus(scientific(tolerance.getAsDouble()));
      return panel(
          facet.series(),
          title,
          Axis.log(goal).infiniteMeans(NEVER),
          row ->
              row.text("outcome").equals("converged")
                  ? row.number(cost)
                  : Double.POSITIVE_INFINITY);
    }
    int digits =
        IntStream.of(8, 4)
            .filter(d -> reaches(facet, "iterations_to_" + d + "_digits"))
            .findFirst()
            .orElse(2);
    if (digits != 8 && cost.equals("reductions")) {
      Axis y = Axis.log(Text.plain("reductions per iteration"));
      return panel(facet.series(), title, y, row -> row.number(cost) / row.number("iterations"));
    }
    Axis y = Axis.log(Text.tex(cost + " to error $10^{−" + digits + "}$")).infiniteMeans(NEVER);
    return panel(facet.series(), title, y, row -> row.number(cost + "_to_" + digits + "_digits"));
  }

  private static boolean reaches(Facet facet, String column) {
    return (facet.sStep().isEmpty() ? facet.series() : facet.sStep())
        .stream()
            .flatMap(series -> series.trials().stream())
            .flatMapToDouble(trial -> Arrays.stream(trial.results(row -> row.number(column))))
            .anyMatch(Double::isFinite);
  }

  private static Text scientific(double x) {
    String[] parts = Numbers.exact(x).replace('-', '−').split("e", -1);
    if (parts.length == 1) {
      return Text.plain(parts[0]);
    }
    return Text.tex((parts[0].equals("1") ? "" : parts[0] + "×") + "$10^{" + parts[1] + "}$");
  }

  private Panel panel(List<Series> all, Text title, Axis y, ToDoubleFunction<Row> value) {
    Panel.Builder panel = Panel.builder();
    DoubleSummaryStatistics range =
        all.stream()
            .flatMap(series -> series.trials().stream())
            .mapToDouble(sweep::x)
            .filter(Double::isFinite)
            .summaryStatistics();
    all.forEach(series -> panel.key(series.label(), pen(series)));
    for (Series series : all) {
      List<Trial> trials =
          series.trials().stream().sorted(Comparator.comparingDouble(sweep::x)).toList();
      boolean level = isLevel(series);
      double[] x =
          level
              ? new double[] {range.getMin(), range.getMax()}
              : trials.stream().mapToDouble(sweep::x).toArray();
      Spread spread = Spread.of(x, i -> trials.get(level ? 0 : i).results(value));
      spread.draw(panel, pen(series));
      series.cross(panel, spread.median().where(i -> trials.get(level ? 0 : i).brokeOff()));
    }
    return panel.build(title, sweep.axis(), y);
  }

  private Pen pen(Series series) {
    return isLevel(series) && !series.isBaseline() ? series.pen().thin() : series.pen();
  }

  private boolean isLevel(Series series) {
    return Double.isNaN(sweep.x(series.trial()));
  }
}
