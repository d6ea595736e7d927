package sstep.experiment.figure;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;

/** Deals an experiment's trials out to panels, and gives the series their labels and pens. */
final class Facets {
  private final Sweep sweep;
  private final List<Trial> classical;
  private final List<Trial> sStep;
  private final Sharing sharing;

  private Facets(List<Trial> trials, Sweep sweep, List<String> compare) {
    this.sweep = sweep;
    classical = trials.stream().filter(t -> t.setting().isBaseline()).toList();
    sStep = trials.stream().filter(t -> !t.setting().isBaseline()).toList();
    sharing = new Sharing(sStep.stream().map(Trial::setting).toList(), sweep, compare);
  }

  /** {@code compare} names the keys whose values share a panel; none for the usual choice. */
  static List<Facet> of(List<Trial> trials, Sweep sweep, List<String> compare) {
    Facets facets = new Facets(trials, sweep, compare);
    return facets.sStep.isEmpty() ? facets.classicalOnly() : facets.all();
  }

  private List<Facet> all() {
    Comparator<Trial> order =
        Comparator.comparingInt(t -> sharing.groups.indexOf(sharing.groupOf(t)));
    for (Factor factor : sharing.outside) {
      order = order.thenComparingInt(t -> sharing.valuesOf(factor).indexOf(factor.of(t.setting())));
    }
    return by(sStep.stream().sorted(order).toList(), this::place).stream()
        .map(this::facet)
        .toList();
  }

  /** What is left when every s-step run was refused. */
  private List<Facet> classicalOnly() {
    return by(classical, t -> problem(t.setting())).stream()
        .map(
            trials -> {
              String matrix = Factor.MATRIX.of(trials.get(0).setting());
              Text caption = Factor.MATRIX.caption(matrix);
              return new Facet(Text.EMPTY, caption, matrix, List.of(), Baselines.of(trials));
            })
        .toList();
  }

  /** The values that vary from facet to facet, the slowest first. */
  private List<String> place(Trial trial) {
    List<String> place = new ArrayList<>();
    if (sharing.groups.size() > 1) {
      place.add(sweep.precision(sharing.groupOf(trial).get(0)));
    }
    sharing.outside.stream()
        .filter(sharing::varies)
        .forEach(f -> place.add(f.slug(f.of(trial.setting()))));
    return place;
  }

  private Facet facet(List<Trial> trials) {
    Setting setting = trials.get(0).setting();
    List<Setting> group = sharing.groupOf(trials.get(0));
    List<Series> series = new ArrayList<>();
    for (List<Trial> same : by(trials, t -> sharing.kind(t.setting()))) {
      List<Trial> along = same.stream().sorted(Comparator.comparingDouble(sweep::x)).toList();
      series.add(series(along, group));
    }
    Set<List<String>> problems =
        Set.copyOf(trials.stream().map(t -> problem(t.setting())).toList());
    series.addAll(
        0,
        Baselines.of(
            classical.stream()
                .filter(t -> problems.contains(problem(t.setting())))
                .filter(
                    t -> group.stream().anyMatch(p -> p.working().equals(t.setting().working())))
                .toList()));
    List<String> place = place(trials.get(0));
    return new Facet(
        words(
            setting,
            factor ->
                !sharing.varies(factor)
                    && !factor.of(setting).isEmpty()
                    && !factor.isPlain(factor.of(setting))),
        Text.join(", ", List.of(words(setting, sharing::varies), formats(group))),
        String.join("-", place),
        place.subList(0, Math.max(0, place.size() - 1)),
        series);
  }

  static List<String> problem(Setting setting) {
    return Stream.of(Factor.values())
        .filter(Factor::setsTheProblem)
        .map(f -> f.of(setting))
        .toList();
  }

  private Text words(Setting setting, Predicate<Factor> wanted) {
    return Text.join(
        ", ",
        Sharing.READING_ORDER.stream()
            .filter(sharing.outside::contains)
            .filter(wanted)
            .map(factor -> factor.caption(factor.of(setting)))
            .toList());
  }

  private Text formats(List<Setting> group) {
    if (sharing.groups.size() == 1) {
      return Text.EMPTY;
    }
    List<String> precisions = group.stream().map(sweep::precision).toList();
    if (!sharing.compared.isEmpty() && group.size() == 1) {
      return Text.plain(group.get(0).variant() + " (" + precisions.get(0) + ")");
    }
    return Text.plain(isPair(group) ? String.join(" and ", precisions) : group.get(0).working());
  }

  private Series series(List<Trial> trials, List<Setting> group) {
    Setting setting = trials.get(0).setting();
    String precision = sweep.precision(setting);
    // Where the caption names the formats, one legend serves all the panels.
    boolean bare = sharing.groups.size() > 1 && isPair(group);
    Text label =
        Text.plain(setting.variant() + (bare || precision.isEmpty() ? "" : " (" + precision + ")"));
    Text brief = Text.plain(isPair(group) ? setting.variant() : precision);
    Text rest =
        Text.join(
            ", ",
            sharing.named.stream().map(factor -> factor.caption(factor.of(setting))).toList());
    int control = 0;
    for (Factor factor : sharing.inside) {
      List<String> marked =
          sharing.valuesOf(factor).stream().filter(v -> !factor.isPlain(v)).toList();
      control = Math.max(2, marked.size() + 1) * control + marked.indexOf(factor.of(setting)) + 1;
    }
    int pen =
        sharing.compared.size() < 2
            ? pen(precision, group) + 2 * control
            : sharing.compared.indexOf(sharing.comparedKind(setting));
    boolean captioned =
        sharing.comparedKind(setting).size() == sharing.inside.size()
            && !sharing.compared.isEmpty()
            && !rest.isEmpty();
    return new Series(
        captioned ? rest : Text.join(", ", List.of(label, rest)),
        captioned ? rest : Text.join(", ", List.of(brief, rest)),
        Pen.series(pen),
        trials);
  }

  /** The first uniform precision is blue and the first mixed one red; the others follow. */
  private int pen(String precision, List<Setting> group) {
    int next = sharing.inside.isEmpty() ? 2 : 4;
    boolean[] taken = new boolean[2];
    for (Setting other : group) {
      int own = other.isUniform() ? 0 : 1;
      int index = taken[own] ? next++ : own;
      taken[own] = true;
      if (sweep.precision(other).equals(precision)) {
        return index;
      }
    }
    throw new IllegalStateException(precision + " is not in its group");
  }

  /** Whether the words uniform and mixed are enough to tell these precisions apart. */
  private static boolean isPair(List<Setting> group) {
    return group.stream().map(Setting::variant).distinct().count() == group.size();
  }

  /** The items with equal keys, in the order of their first appearance. */
  static <T> Collection<List<T>> by(List<T> items, Function<T, Object> key) {
    return items.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
