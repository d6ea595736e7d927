package sstep.experiment.figure;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sstep.report.figure.Figure;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;
import sstep.support.InputException;

/**
 * Deals an experiment's trials out to panels. Precisions share a panel, and so do adaptivity and
 * replacement while there is room; every other factor, and any excess, gets panels of its own.
 * Where the user names keys to compare, exactly those share a panel. Result folders always do.
 */
final class Facets {
  private static final int MOST_SERIES = 4;

  /** Eight colours, each with three markers. */
  private static final int MOST_COMPARED = 24;

  private static final List<Factor> READING_ORDER =
      List.of(
          Factor.MATRIX,
          Factor.S,
          Factor.BASIS,
          Factor.INTERVAL,
          Factor.PRECONDITIONER,
          Factor.RHS,
          Factor.START,
          Factor.SEED,
          Factor.SCHEME,
          Factor.STAGES,
          Factor.ADAPTIVE,
          Factor.REPLACEMENT,
          Factor.FOLDER);

  private final Sweep sweep;
  private final List<Trial> classical;
  private final List<Trial> sStep;

  /** The precisions that share a panel, each with a setting that has it. */
  private final List<List<Setting>> groups;

  private final Map<String, List<Setting>> groupOfPrecision = new LinkedHashMap<>();
  private final Map<Factor, List<String>> values = new LinkedHashMap<>();
  private final List<Factor> inside = new ArrayList<>();
  private final List<Factor> outside = new ArrayList<>();

  private final List<Factor> named;

  /** Where keys or folders are compared: the kinds of series, in the order of their pens. */
  private final List<List<String>> compared;

  private Facets(List<Trial> trials, Sweep sweep, List<String> compare) {
    this.sweep = sweep;
    classical = trials.stream().filter(t -> t.setting().isBaseline()).toList();
    sStep = trials.stream().filter(t -> !t.setting().isBaseline()).toList();
    List<Setting> settings = sStep.stream().map(Trial::setting).toList();
    List<Setting> precisions =
        by(settings, sweep::precision).stream().map(same -> same.get(0)).toList();
    groups =
        compare.isEmpty()
            ? group(precisions)
            : Figure.split(
                precisions, compare.contains("precision") ? Math.max(1, precisions.size()) : 1);
    groups.forEach(group -> group.forEach(p -> groupOfPrecision.put(sweep.precision(p), group)));
    for (Factor factor : Factor.values()) {
      values.put(factor, settings.stream().map(factor::of).distinct().toList());
    }
    int series = groups.stream().mapToInt(List::size).max().orElse(0);
    for (Factor factor : List.of(Factor.ADAPTIVE, Factor.REPLACEMENT)) {
      if (compare.isEmpty() && varies(factor) && valuesOf(factor).size() * series <= MOST_SERIES) {
        inside.add(factor);
        series *= valuesOf(factor).size();
      }
    }
    boolean folders = varies(Factor.FOLDER);
    for (Factor factor : READING_ORDER) {
      boolean shares = compare.contains(factor.key()) || differsByFolder(factor, settings);
      if (shares && varies(factor) && !inside.contains(factor) && !isSwept(factor)) {
        inside.add(factor);
      }
    }
    Stream.of(Factor.values())
        .filter(factor -> !inside.contains(factor) && !isSwept(factor))
        .forEach(outside::add);
    named = named();
    compared =
        compare.isEmpty() && !folders
            ? List.of()
            : settings.stream().map(this::comparedKind).distinct().toList();
    if (compared.size() > MOST_COMPARED) {
      throw new InputException(
          "a panel can tell %d series apart, and this would have %d; compare fewer keys or folders"
              .formatted(MOST_COMPARED, compared.size()));
    }
  }

  private boolean isSwept(Factor factor) {
    return factor == Factor.S && sweep == Sweep.S;
  }

  private static boolean differsByFolder(Factor factor, List<Setting> settings) {
    return by(settings, Factor.FOLDER::of).stream()
            .map(folder -> Set.copyOf(folder.stream().map(factor::of).toList()))
            .distinct()
            .count()
        > 1;
  }

  /** A precision that has panels of its own needs no pen of its own. */
  private List<String> comparedKind(Setting setting) {
    List<String> kind = kind(setting);
    return groups.size() > 1 && groups.stream().allMatch(group -> group.size() == 1)
        ? kind.subList(1, kind.size())
        : kind;
  }

  /** {@code compare} names the keys whose values share a panel; none for the usual choice. */
  static List<Facet> of(List<Trial> trials, Sweep sweep, List<String> compare) {
    Facets facets = new Facets(trials, sweep, compare);
    return facets.sStep.isEmpty() ? facets.classicalOnly() : facets.all();
  }

  private List<Facet> all() {
    Comparator<Trial> order = Comparator.comparingInt(t -> groups.indexOf(groupOf(t)));
    for (Factor factor : outside) {
      order = order.thenComparingInt(t -> valuesOf(factor).indexOf(factor.of(t.setting())));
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

  /** Too many precisions are parted by working format first, and then evenly. */
  private static List<List<Setting>> group(List<Setting> precisions) {
    if (precisions.size() <= MOST_SERIES) {
      return List.of(precisions);
    }
    List<List<Setting>> groups = new ArrayList<>();
    for (List<Setting> same : by(precisions, Setting::working)) {
      double parts = Math.ceil((double) same.size() / MOST_SERIES);
      groups.addAll(Figure.split(same, (int) Math.ceil(same.size() / parts)));
    }
    return groups;
  }

  /** The values that vary from facet to facet, the slowest first. */
  private List<String> place(Trial trial) {
    List<String> place = new ArrayList<>();
    if (groups.size() > 1) {
      place.add(sweep.precision(groupOf(trial).get(0)));
    }
    outside.stream().filter(this::varies).forEach(f -> place.add(f.slug(f.of(trial.setting()))));
    return place;
  }

  private Facet facet(List<Trial> trials) {
    Setting setting = trials.get(0).setting();
    List<Setting> group = groupOf(trials.get(0));
    List<Series> series = new ArrayList<>();
    for (List<Trial> same : by(trials, t -> kind(t.setting()))) {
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
                !varies(factor)
                    && !factor.of(setting).isEmpty()
                    && !factor.isPlain(factor.of(setting))),
        Text.join(", ", List.of(words(setting, this::varies), formats(group))),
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
        READING_ORDER.stream()
            .filter(outside::contains)
            .filter(wanted)
            .map(factor -> factor.caption(factor.of(setting)))
            .toList());
  }

  private Text formats(List<Setting> group) {
    if (groups.size() == 1) {
      return Text.EMPTY;
    }
    List<String> precisions = group.stream().map(sweep::precision).toList();
    if (!compared.isEmpty() && group.size() == 1) {
      return Text.plain(group.get(0).variant() + " (" + precisions.get(0) + ")");
    }
    return Text.plain(isPair(group) ? String.join(" and ", precisions) : group.get(0).working());
  }

  private List<String> kind(Setting setting) {
    return Stream.concat(
            Stream.of(sweep.precision(setting)), inside.stream().map(f -> f.of(setting)))
        .toList();
  }

  private Series series(List<Trial> trials, List<Setting> group) {
    Setting setting = trials.get(0).setting();
    String precision = sweep.precision(setting);
    // Where the caption names the formats, one legend serves all the panels.
    boolean bare = groups.size() > 1 && isPair(group);
    Text label =
        Text.plain(setting.variant() + (bare || precision.isEmpty() ? "" : " (" + precision + ")"));
    Text brief = Text.plain(isPair(group) ? setting.variant() : precision);
    Text rest =
        Text.join(", ", named.stream().map(factor -> factor.caption(factor.of(setting))).toList());
    int control = 0;
    for (Factor factor : inside) {
      List<String> marked = valuesOf(factor).stream().filter(v -> !factor.isPlain(v)).toList();
      control = Math.max(2, marked.size() + 1) * control + marked.indexOf(factor.of(setting)) + 1;
    }
    int pen =
        compared.size() < 2
            ? pen(precision, group) + 2 * control
            : compared.indexOf(comparedKind(setting));
    boolean captioned =
        comparedKind(setting).size() == inside.size() && !compared.isEmpty() && !rest.isEmpty();
    return new Series(
        captioned ? rest : Text.join(", ", List.of(label, rest)),
        captioned ? rest : Text.join(", ", List.of(brief, rest)),
        Pen.series(pen),
        trials);
  }

  /** The factors that a legend names: the folder only where the keys do not say which it is. */
  private List<Factor> named() {
    long withoutFolder =
        sStep.stream().map(t -> kind(t.setting().with(Setting.FOLDER, ""))).distinct().count();
    boolean needless =
        withoutFolder == sStep.stream().map(t -> kind(t.setting())).distinct().count();
    return inside.stream().filter(factor -> factor != Factor.FOLDER || !needless).toList();
  }

  /** The first uniform precision is blue and the first mixed one red; the others follow. */
  private int pen(String precision, List<Setting> group) {
    int next = inside.isEmpty() ? 2 : 4;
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

  private List<Setting> groupOf(Trial trial) {
    return groupOfPrecision.getOrDefault(sweep.precision(trial.setting()), List.of());
  }

  private List<String> valuesOf(Factor factor) {
    return values.getOrDefault(factor, List.of());
  }

  private boolean varies(Factor factor) {
    return valuesOf(factor).size() > 1;
  }

  /** The items with equal keys, in the order of their first appearance. */
  static <T> Collection<List<T>> by(List<T> items, Function<T, Object> key) {
    return items.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
