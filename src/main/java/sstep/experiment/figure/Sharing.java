package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sstep.report.figure.Figure;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Which s-step runs share a panel. Precisions do, and so do adaptivity and replacement while there
 * is room; every other factor, and any excess, gets panels of its own. Where the user names keys to
 * compare, exactly those share a panel. Result folders always do.
 */
final class Sharing {
  private static final int MOST_SERIES = 4;

  /** Eight colours, each with three markers. */
  private static final int MOST_COMPARED = 24;

  private final Sweep sweep;
  private final List<Setting> settings;

  /** The precisions that share a panel, each with a setting that has it. */
  final List<List<Setting>> groups;

  private final Map<String, List<Setting>> groupOfPrecision = new LinkedHashMap<>();
  private final Map<Factor, List<String>> values = new LinkedHashMap<>();
  final List<Factor> inside = new ArrayList<>();
  final List<Factor> outside = new ArrayList<>();

  final List<Factor> named;

  /** Where keys or folders are compared: the kinds of series, in the order of their pens. */
  final List<List<String>> compared;

  Sharing(List<Setting> settings, Sweep sweep, List<String> compare) {
    this.sweep = sweep;
    this.settings = settings;
    List<Setting> precisions =
        Facets.by(settings, Setting::method).stream().map(same -> same.get(0)).toList();
    groups =
        compare.isEmpty()
            ? group(precisions)
            : Figure.split(
                precisions,
                compare.contains("precision") || compare.contains("variant")
                    ? Math.max(1, precisions.size())
                    : 1);
    groups.forEach(group -> group.forEach(p -> groupOfPrecision.put(p.method(), group)));
    List<Factor> factors = Factor.of(settings);
    for (Factor factor : factors) {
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
    for (Factor factor : factors.stream().sorted(Factor.READING_ORDER).toList()) {
      boolean shares =
          compare.stream().anyMatch(Names.normalise(factor.key())::equals)
              || differsByFolder(factor, settings);
      if (shares && varies(factor) && !inside.contains(factor) && !isSwept(factor)) {
        inside.add(factor);
      }
    }
    factors.stream()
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
    return factor.equals(Factor.S) && sweep == Sweep.S;
  }

  private static boolean differsByFolder(Factor factor, List<Setting> settings) {
    return Facets.by(settings, Factor.FOLDER::of).stream()
            .map(folder -> Set.copyOf(folder.stream().map(factor::of).toList()))
            .distinct()
            .count()
        > 1;
  }

  /** A precision that has panels of its own needs no pen of its own. */
  List<String> comparedKind(Setting setting) {
    List<String> kind = kind(setting);
    return groups.size() > 1 && groups.stream().allMatch(group -> group.size() == 1)
        ? kind.subList(1, kind.size())
        : kind;
  }

  /** Too many precisions are parted by working format first, and then evenly. */
  private static List<List<Setting>> group(List<Setting> precisions) {
    if (precisions.size() <= MOST_SERIES) {
      return List.of(precisions);
    }
    List<List<Setting>> groups = new ArrayList<>();
    for (List<Setting> same : Facets.by(precisions, Setting::working)) {
      double parts = Math.ceil((double) same.size() / MOST_SERIES);
      groups.addAll(Figure.split(same, (int) Math.ceil(same.size() / parts)));
    }
    return groups;
  }

  List<String> kind(Setting setting) {
    return Stream.concat(Stream.of(setting.method()), inside.stream().map(f -> f.of(setting)))
        .toList();
  }

  /** The factors that a legend names: the folder only where the keys do not say which it is. */
  private List<Factor> named() {
    long withoutFolder =
        settings.stream().map(s -> kind(s.with(Setting.FOLDER, ""))).distinct().count();
    boolean needless = withoutFolder == settings.stream().map(this::kind).distinct().count();
    return inside.stream().filter(factor -> !factor.equals(Factor.FOLDER) || !needless).toList();
  }

  List<Setting> groupOf(Trial trial) {
    return groupOfPrecision.getOrDefault(trial.setting().method(), List.of());
  }

  List<String> valuesOf(Factor factor) {
    return values.getOrDefault(factor, List.of());
  }

  boolean varies(Factor factor) {
    return valuesOf(factor).size() > 1;
  }
}
