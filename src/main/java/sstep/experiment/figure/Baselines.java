package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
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
  static List<Series> of(List<Trial> all, Styles styles, List<Pen> taken) {
    List<List<Trial>> curves =
        Facets.by(List.copyOf(Facets.by(all, Trial::setting)), Baselines::identity).stream()
            .map(copies -> copies.get(0))
            .toList();
    List<Setting> settings = curves.stream().map(trials -> trials.get(0).setting()).toList();
    Map<String, Pen> pens = pens(settings, taken);
    List<Series> series = new ArrayList<>();
    for (List<Trial> trials : curves) {
      Setting setting = trials.get(0).setting();
      Text label = label(setting, settings, styles);
      Pen pen = pens.getOrDefault(setting.variant(), Pen.BLACK);
      series.add(
          styles.applied(
              new Series(
                  label, label, pen.with(MARKERS.get(series.size() % MARKERS.size())), trials)));
    }
    return series;
  }

  private static Text label(Setting setting, List<Setting> all, Styles styles) {
    List<Setting> alike =
        all.stream().filter(other -> other.variant().equals(setting.variant())).toList();
    Text label = styles.method(setting).orElse(Text.plain(setting.variant()));
    if (varies(all, Setting::working) || varies(alike, Setting::precision)) {
      label = label.plus(" (" + setting.precision() + ")");
    }
    boolean twins = all.stream().map(Baselines::problem).distinct().count() < all.size();
    for (Factor factor : Factor.of(all)) {
      boolean named =
          factor.equals(Factor.FOLDER)
              ? twins && varies(all, factor::of)
              : varies(factor.affectsBaselines() ? all : alike, factor::of);
      label = named ? Text.join(", ", List.of(label, styles.caption(factor, setting))) : label;
    }
    return label;
  }

  private static boolean varies(List<Setting> settings, Function<Setting, String> value) {
    return settings.stream().map(value).distinct().count() > 1;
  }

  /**
   * By variant. The built-in methods have the colours that the s-step series come to last, and
   * method files those that are left.
   */
  private static Map<String, Pen> pens(List<Setting> settings, List<Pen> taken) {
    Map<String, Pen> pens = new HashMap<>();
    for (Setting setting : settings.stream().filter(one -> !one.isMethodFile()).toList()) {
      pens.put(
          setting.variant(),
          switch (Names.choose("baseline", setting.variant(), Baseline.class)) {
            case CLASSICAL -> Pen.BLACK;
            case EXACT -> Pen.series(5);
            case SINGLE_REDUCTION -> Pen.series(6);
            case PIPELINED -> Pen.series(7);
          });
    }
    for (Setting setting : settings) {
      List<Integer> used =
          Stream.concat(taken.stream(), pens.values().stream()).map(Pen::rgb).toList();
      pens.putIfAbsent(
          setting.variant(),
          IntStream.range(0, MARKERS.size())
              .mapToObj(Pen::series)
              .filter(pen -> !used.contains(pen.rgb()))
              .findFirst()
              .orElse(Pen.series(pens.size())));
    }
    return pens;
  }

  private static Setting problem(Setting setting) {
    return setting.with(Setting.FOLDER, "").with("interval", "");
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
