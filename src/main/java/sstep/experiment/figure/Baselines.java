package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Baseline;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;
import sstep.support.Names;

/** The runs of a panel that have no blocks; the classical ones are black. */
final class Baselines {
  private static final List<Pen.Marker> MARKERS =
      List.of(
          Pen.Marker.NONE,
          Pen.Marker.PLUS,
          Pen.Marker.BOX,
          Pen.Marker.DOT,
          Pen.Marker.DIAMOND,
          Pen.Marker.SQUARE,
          Pen.Marker.INVERTED_TRIANGLE,
          Pen.Marker.CIRCLE);

  private Baselines() {}

  /** A run that several folders have is drawn once. Labels say what tells the runs apart. */
  static List<Series> of(List<Trial> all) {
    List<List<Trial>> curves =
        Facets.by(List.copyOf(Facets.by(all, Trial::setting)), Baselines::identity).stream()
            .map(copies -> copies.get(0))
            .toList();
    List<Setting> settings = curves.stream().map(trials -> trials.get(0).setting()).toList();
    Predicate<Function<Setting, Object>> varies =
        key -> settings.stream().map(key).distinct().count() > 1;
    boolean twins = settings.stream().map(Baselines::problem).distinct().count() < settings.size();
    List<Series> series = new ArrayList<>();
    for (List<Trial> trials : curves) {
      Setting setting = trials.get(0).setting();
      Text label =
          Text.plain(
              setting.variant()
                  + (varies.test(Setting::working) ? " (" + setting.working() + ")" : ""));
      for (Factor factor : Factor.values()) {
        if ((factor.setsTheProblem() || (twins && factor == Factor.FOLDER))
            && varies.test(factor::of)) {
          label = label.plus(", ").plus(factor.caption(factor.of(setting)));
        }
      }
      series.add(
          new Series(
              label,
              label,
              pen(setting.variant()).with(MARKERS.get(series.size() % MARKERS.size())),
              trials));
    }
    return series;
  }

  /** The colours that the s-step series come to last. */
  private static Pen pen(String variant) {
    return switch (Names.choose("baseline", variant, Baseline.class)) {
      case CLASSICAL -> Pen.BLACK;
      case EXACT -> Pen.series(5);
      case SINGLE_REDUCTION -> Pen.series(6);
      case PIPELINED -> Pen.series(7);
    };
  }

  private static List<Object> problem(Setting setting) {
    return List.of(Facets.problem(setting), setting.variant(), setting.working());
  }

  /** Two folders may give one name to different matrices, or run for different lengths. */
  private static List<Object> identity(List<Trial> trials) {
    List<String> results =
        trials.stream()
            .flatMap(trial -> trial.runs().stream())
            .flatMap(
                run ->
                    Stream.of("iterations", "min_true_residual", "max_column_error")
                        .map(run.summary()::text))
            .toList();
    return List.of(problem(trials.get(0).setting()), results);
  }
}
