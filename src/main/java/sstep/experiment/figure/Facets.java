package sstep.experiment.figure;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;

/** Deals an experiment's trials out to panels, and gives the series their labels and pens. */
final class Facets {
  private final Sweep sweep;
  private final List<Trial> classical;
  private final List<Trial> sStep;
  private final Sharing sharing;

  private final Styles styles;

  private Facets(List<Trial> trials, Sweep sweep, List<String> compare, Styles styles) {
    this.styles = styles;
    this.sweep = sweep;
    classical = trials.stream().filter(t -> t.setting().isBaseline()).toList();
    // A method file has no scheme, and joins the panels of the first built-in one.
    String scheme =
        trials.stream()
            .map(Trial::setting)
            .filter(s -> !s.isBaseline() && !s.isMethodFile())
            .map(s -> s.get("scheme"))
            .findFirst()
            .orElse("");
    sStep =
        trials.stream()
            .filter(t -> !t.setting().isBaseline())
            .map(t -> t.setting().isMethodFile() ? t.with(t.setting().with("scheme", scheme)) : t)
            .toList();
    sharing = new Sharing(sStep.stream().map(Trial::setting).toList(), sweep, compare);
  }

  /** {@code compare} names the keys whose values share a panel; none for the usual choice. */
  static List<Facet> of(List<Trial> trials, Sweep sweep, List<String> compare, Styles styles) {
    Facets facets =
        new Facets(trials.stream().map(sweep::collapsed).toList(), sweep, compare, styles);
    return facets.sStep.isEmpty() ? facets.baselinesOnly(compare) : facets.all();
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

  /** Without s-step runs, each problem has a panel, unless its key is compared. */
  private List<Facet> baselinesOnly(List<String> compare) {
    List<Setting> settings = classical.stream().map(Trial::setting).toList();
    Map<Boolean, List<Factor>> varying =
        Factor.of(settings).stream()
            .filter(factor -> factor.affectsBaselines() && !compare.contains(factor.key()))
            .collect(Collectors.partitioningBy(factor -> by(settings, factor::of).size() > 1));
    List<Factor> apart = varying.getOrDefault(true, List.of());
    List<Facet> facets = new ArrayList<>();
    for (List<Trial> trials : by(classical, t -> slugs(apart, t.setting()))) {
      Setting setting = trials.get(0).setting();
      Text common =
          words(
              setting,
              varying.getOrDefault(false, List.of()),
              factor -> !factor.isPlain(factor.of(setting)));
      List<String> place = slugs(apart, setting);
      facets.add(
          new Facet(
              common,
              words(setting, apart, factor -> true),
              place,
              Baselines.of(trials, styles, List.of())));
    }
    return facets;
  }

  private static List<String> slugs(List<Factor> factors, Setting setting) {
    return factors.stream().map(factor -> factor.slug(factor.of(setting))).toList();
  }

  /** The values that vary from facet to facet, the slowest first. */
  private List<String> place(Trial trial) {
    List<String> place = new ArrayList<>();
    if (sharing.groups.size() > 1) {
      place.add(sharing.groupOf(trial).get(0).method());
    }
    place.addAll(slugs(sharing.outside.stream().filter(sharing::varies).toList(), trial.setting()));
    return place;
  }

  private Facet facet(List<Trial> trials) {
    Setting setting = trials.get(0).setting();
    List<Setting> group = sharing.groupOf(trials.get(0));
    List<Series> series = new ArrayList<>();
    for (List<Trial> same : by(trials, t -> sharing.kind(t.setting()))) {
      List<Trial> along = same.stream().sorted(Comparator.comparingDouble(sweep::x)).toList();
      series.add(styles.applied(series(along, group)));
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
                .toList(),
            styles,
            series.stream().map(Series::pen).toList()));
    return new Facet(
        words(
            setting,
            sharing.outside,
            factor -> !sharing.varies(factor) && !factor.isPlain(factor.of(setting))),
        Text.join(", ", List.of(words(setting, sharing.outside, sharing::varies), formats(group))),
        place(trials.get(0)),
        series);
  }

  private static List<String> problem(Setting setting) {
    return Factor.of(List.of(setting)).stream()
        .filter(Factor::affectsBaselines)
        .map(f -> f.of(setting))
        .toList();
  }

  private Text words(Setting setting, List<Factor> factors, Predicate<Factor> wanted) {
    return Text.join(
        ", ",
        factors.stream()
            .filter(wanted)
            .sorted(Factor.READING_ORDER)
            .map(factor -> styles.caption(factor, setting))
            .toList());
  }

  private Text formats(List<Setting> group) {
    if (sharing.groups.size() == 1) {
      return Text.EMPTY;
    }
    List<String> precisions = group.stream().map(Setting::precision).toList();
    if (!sharing.compared.isEmpty() && group.size() == 1) {
      return styles
          .method(group.get(0))
          .orElse(Text.plain(group.get(0).variant() + " (" + precisions.get(0) + ")"));
    }
    return Text.plain(isPair(group) ? String.join(" and ", precisions) : group.get(0).working());
  }

  private Series series(List<Trial> trials, List<Setting> group) {
    Setting setting = trials.get(0).setting();
    String precision = setting.precision();
    // Where the caption names the formats, one legend serves all the panels.
    boolean bare = sharing.groups.size() > 1 && isPair(group);
    String formats = bare || precision.isEmpty() ? "" : " (" + precision + ")";
    // The user's words replace the formats too, unless only those tell two series apart.
    Optional<Text> own =
        styles
            .method(setting)
            .map(
                words ->
                    group.stream()
                                .filter(other -> styles.method(other).equals(Optional.of(words)))
                                .count()
                            > 1
                        ? words.plus(formats)
                        : words);
    Text label = own.orElse(Text.plain(setting.variant() + formats));
    Text brief = own.orElse(Text.plain(isPair(group) ? setting.variant() : setting.method()));
    Text rest =
        Text.join(
            ", ", sharing.named.stream().map(factor -> styles.caption(factor, setting)).toList());
    int control = 0;
    for (Factor factor : sharing.inside) {
      List<String> marked =
          sharing.valuesOf(factor).stream().filter(v -> !factor.isPlain(v)).toList();
      control = Math.max(2, marked.size() + 1) * control + marked.indexOf(factor.of(setting)) + 1;
    }
    int pen =
        sharing.compared.size() < 2
            ? pen(setting.method(), group) + 2 * control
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
      if (other.method().equals(precision)) {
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
