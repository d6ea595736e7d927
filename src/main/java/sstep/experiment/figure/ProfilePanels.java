package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Dolan and Moré's performance profile: for each method, the share of the problems on which its
 * cost is within a factor τ of the least cost in the panel.
 */
final class ProfilePanels {
  /** The axis runs on past the last step, so that the share which a method solves at all shows. */
  private static final double RUN_OUT = 1.08;

  private final Styles styles;
  private final String column;
  private final List<Trial> trials;
  private final List<String> compare;

  ProfilePanels(Source source, FigureSpec spec, Styles styles) {
    this.styles = styles;
    column =
        ColumnAxis.choose(spec.get(FigureSpec.PROFILE).orElseThrow(), source, source.summary());
    trials = source.trialsAlongS(Table.concat(List.of()));
    compare =
        spec.get(FigureSpec.COMPARE)
            .orElse(
                Stream.concat(
                        Stream.of("precision"), KeyColumns.SETTING.stream().map(Names::normalise))
                    .toList());
    if (trials.stream().anyMatch(trial -> cost(trial) < 0)) {
      throw new InputException("--profile needs a cost, and " + column + " has negative values");
    }
  }

  void addTo(Sheets sheets) {
    List<Trial> methods = new ArrayList<>();
    for (Trial trial : trials) {
      Setting setting = trial.setting();
      for (String key : Factor.PROBLEM) {
        setting = setting.with(key, "");
      }
      methods.add(trial.with(setting));
    }
    sheets.grid(
        "profile",
        Facets.of(methods, Sweep.NONE, compare, styles),
        List.of(new Tile("", this::panel)));
  }

  private static List<String> problem(Trial trial) {
    return Factor.PROBLEM.stream().map(trial.first()::text).toList();
  }

  private double cost(Trial trial) {
    return Spread.medianOf(trial.results(row -> Shortfall.cost(row, column)));
  }

  private Panel panel(Facet facet) {
    // A problem without the column, as an indefinite one has no error, says nothing of any method.
    Map<List<String>, Double> least = new HashMap<>();
    List<Series> shown =
        facet.series().stream().filter(series -> measured(series).findAny().isPresent()).toList();
    shown.stream()
        .flatMap(this::measured)
        .forEach(trial -> least.merge(problem(trial), cost(trial), Math::min));
    List<double[]> ratios = shown.stream().map(series -> ratios(series, least)).toList();
    double largest = ratios.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    double end = Math.max(1.1, Math.pow(largest, RUN_OUT));
    Panel.Builder panel = Panel.builder();
    for (int k = 0; k < shown.size(); k++) {
      Pen pen = shown.get(k).pen();
      Points steps = steps(ratios.get(k), least.size(), end);
      panel.key(shown.get(k).label(), pen).curve(steps, pen.with(Pen.Marker.NONE), Role.DATA);
      panel.curve(steps.where(i -> i % 2 == 0), pen.with(Pen.Dash.NONE), Role.DATA);
    }
    Text factor = ColumnAxis.label(column, styles).plus(Text.tex(": ratio $τ$ to the best"));
    String noun =
        least.keySet().stream().map(problem -> problem.get(0)).distinct().count() == least.size()
            ? " matrices"
            : " problems";
    Text share = Text.plain("share of the " + least.size() + noun).plus(Text.tex(" within $τ$"));
    return panel.build(
        Text.EMPTY,
        (end > 4 ? Axis.log(factor) : Axis.linear(factor))
            .within(new AxisRange(Math.pow(end, -0.03), end), false),
        Axis.linear(share).within(new AxisRange(-0.03, 1.03), false));
  }

  private Stream<Trial> measured(Series series) {
    return series.trials().stream().filter(trial -> !Double.isNaN(cost(trial)));
  }

  /** Ascending, and only for the problems that the method solved. */
  private double[] ratios(Series series, Map<List<String>, Double> least) {
    return measured(series)
        .filter(trial -> Double.isFinite(cost(trial)))
        .mapToDouble(
            trial -> {
              double best = least.getOrDefault(problem(trial), Double.NaN);
              return cost(trial) == best ? 1 : cost(trial) / best;
            })
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** The two ends of each level stretch, from τ = 1 to {@code end}. */
  private static Points steps(double[] ratios, int problems, double end) {
    double[] at =
        DoubleStream.concat(DoubleStream.of(1), Arrays.stream(ratios)).distinct().toArray();
    double[] x = new double[2 * at.length];
    double[] y = new double[2 * at.length];
    int within = 0;
    for (int k = 0; k < at.length; k++) {
      while (within < ratios.length && ratios[within] <= at[k]) {
        within++;
      }
      x[2 * k] = at[k];
      x[2 * k + 1] = k + 1 < at.length ? at[k + 1] : end;
      y[2 * k] = (double) within / problems;
      y[2 * k + 1] = y[2 * k];
    }
    return Points.of(x, y);
  }
}
