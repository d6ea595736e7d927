package sstep.experiment.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.run.KeyColumns;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;
import sstep.support.Names;

/**
 * The user's labels and colours. Each is for a key's value, such as {@code mixed} or {@code s:4},
 * or for several values joined by {@code +}, which name the series that has them all.
 */
public final class Styles {
  /** Stands for the key of a column's name, where several columns share a panel. */
  static final String COLUMN = "column";

  private final Map<Set<String>, String> labels = new LinkedHashMap<>();
  private final Map<Set<String>, Integer> colours = new LinkedHashMap<>();

  /** Refuses a name that no run has. */
  Styles(FigureSpec spec, Source source) {
    this(spec, source, name -> true);
  }

  /**
   * For a table, which also takes those labels of the descriptor's figures that it has a use for.
   */
  public static Styles ofTable(FigureSpec options, FigureSpec figures, Source source) {
    return new Styles(
        options.over(figures), source, options.get(FigureSpec.LABEL).orElse(Map.of())::containsKey);
  }

  private Styles(FigureSpec spec, Source source, Predicate<String> mustExist) {
    Set<String> known = new TreeSet<>();
    List<String> keys = KeyColumns.SETTING;
    source.summary().rows().stream()
        .map(Setting::of)
        .distinct()
        .forEach(setting -> known.addAll(names(setting)));
    List<String> shown =
        known.stream()
            .filter(
                name ->
                    Stream.concat(keys.stream(), Stream.of("precision", Setting.FOLDER))
                        .noneMatch(key -> name.startsWith(normal(key) + ":")))
            .toList();
    new RunKeys(source).names().forEach(key -> known.addAll(names(COLUMN, key)));
    source
        .tables()
        .values()
        .forEach(table -> table.columns().forEach(column -> known.addAll(names(COLUMN, column))));
    Function<String, Set<String>> parse =
        typed -> {
          List<String> parts =
              known.contains(normal(typed)) ? List.of(typed) : List.of(typed.split("\\+", -1));
          for (String part : parts) {
            if (!known.contains(normal(part)) && mustExist.test(typed)) {
              throw Names.unknown("series", part, shown);
            }
          }
          return parts.stream().map(Styles::normal).collect(Collectors.toSet());
        };
    spec.get(FigureSpec.LABEL)
        .orElse(Map.of())
        .forEach((name, text) -> labels.put(parse.apply(name), text));
    spec.get(FigureSpec.COLOR)
        .orElse(Map.of())
        .forEach((name, rgb) -> colours.put(parse.apply(name), rgb));
  }

  /** The user's words for one value. */
  public Optional<String> label(String key, String value) {
    return best(labels, names(key, value), 1);
  }

  /** The user's words for a column or a key. */
  public Optional<String> heading(String column) {
    return label(COLUMN, column);
  }

  Text caption(Factor factor, Setting setting) {
    return label(factor.key(), factor.of(setting))
        .map(Text::plain)
        .orElse(factor.caption(factor.of(setting)));
  }

  /** The user's words for a run's variant or its formats. */
  Optional<Text> method(Setting setting) {
    Optional<String> formats =
        setting.isBaseline()
            ? Optional.empty()
            : label("precision", setting.precision()).or(() -> label("gram", setting.gram()));
    return formats.or(() -> label("variant", setting.variant())).map(Text::plain);
  }

  /** A series with the colour, and the label for all of it, that its values have been given. */
  Series applied(Series series) {
    Set<String> names = names(series.trial().setting());
    Optional<Text> label = best(labels, names, 2).map(Text::plain);
    Pen pen = best(colours, names, 1).map(series.pen()::coloured).orElse(series.pen());
    return new Series(
        label.orElse(series.label()), label.orElse(series.brief()), pen, series.trials());
  }

  Pen pen(String column, Pen usual) {
    return best(colours, names(COLUMN, column), 1).map(usual::coloured).orElse(usual);
  }

  /** Of the entries that apply, that with the most values; of those, the last. */
  private static <T> Optional<T> best(Map<Set<String>, T> entries, Set<String> names, int least) {
    return entries.entrySet().stream()
        .filter(entry -> entry.getKey().size() >= least && names.containsAll(entry.getKey()))
        .reduce((a, b) -> a.getKey().size() > b.getKey().size() ? a : b)
        .map(Map.Entry::getValue);
  }

  private static Set<String> names(Setting setting) {
    Set<String> names = new TreeSet<>();
    setting
        .keys()
        .forEach(
            (key, value) -> {
              // A baseline's s = 1 only fills the column.
              if (!(setting.isBaseline() && key.equals("s"))) {
                names.addAll(names(key, value));
              }
            });
    names.addAll(names("precision", setting.precision()));
    return names;
  }

  /** A value is named alone, or after its key where two keys have it. */
  private static Set<String> names(String key, String value) {
    return value.isEmpty() ? Set.of() : Set.of(normal(value), normal(key + ":" + value));
  }

  /** An option's first = ends the name, so : stands for any = in it. */
  private static String normal(String name) {
    return Names.normalise(name).replace('=', ':');
  }
}
