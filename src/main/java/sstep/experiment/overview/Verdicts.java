package sstep.experiment.overview;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.html.Chapter.Judgement;
import sstep.report.html.Chapter.Tag;

/** Collects the verdicts on one experiment, and gives those that apply to any method. */
final class Verdicts {
  private static final int MOST_NOTES = 3;

  private final List<Judgement> verdicts = new ArrayList<>();
  private final Table summary;
  private final List<Case> cases;

  Verdicts(Table summary) {
    this.summary = summary;
    cases = Case.of(summary);
  }

  List<Judgement> all() {
    return List.copyOf(verdicts);
  }

  List<Case> cases() {
    return cases;
  }

  List<Row> runs() {
    return summary.rows();
  }

  /** The sum of a column's numbers. */
  long total(String column) {
    return total(runs(), column);
  }

  static long total(List<Row> rows, String column) {
    return (long) rows.stream().mapToDouble(r -> r.number(column)).filter(Double::isFinite).sum();
  }

  Map<String, List<Row>> byVariant() {
    return runs().stream()
        .collect(groupingBy(row -> row.text("variant"), LinkedHashMap::new, toList()));
  }

  /**
   * Judges a bound from three columns that count rows. One that nothing could have violated, for
   * its premise fails or it exceeds what holds trivially, is not said to hold.
   */
  void bound(String what, String violations, String informative, String all) {
    String none = "No violation of " + what;
    if (total(violations) > 0) {
      judge(
          false,
          Words.count(total(violations), "violation")
              + " of "
              + what
              + " where the assumptions hold.");
    } else if (!measured(informative)) {
      note(none + "; run the experiment again to learn which rows are informative.");
    } else if (total(informative) == 0) {
      note(none + ", but no row is informative, so nothing was put to the test.");
    } else {
      long empty = total(all) - total(informative);
      judge(
          true,
          none
              + " on "
              + Words.count(total(informative), "informative row")
              + (empty > 0 ? "; on " + empty + " more the theory promises nothing." : "."));
    }
  }

  /** A note with the fitted slopes of one quantity. */
  void slopes(String start, List<Row> fits, String quantity) {
    List<Row> own =
        fits.stream()
            .filter(row -> row.text("quantity").equals(quantity) && !row.isEmpty("slope"))
            .toList();
    List<String> varying =
        KeyColumns.SETTING.stream()
            .filter(key -> !List.of("matrix", "variant", "working", "gram").contains(key))
            .filter(key -> own.stream().map(row -> row.text(key)).distinct().count() > 1)
            .toList();
    list(
        start,
        own,
        row ->
            "%s%s for %s %s/%s on %s%s (%s points)"
                .formatted(
                    Words.slope(row.number("slope")),
                    row.isEmpty("slope_error")
                        ? ""
                        : " ± " + Words.slope(row.number("slope_error")),
                    row.text("variant"),
                    row.text("working"),
                    row.text("gram"),
                    row.text("matrix"),
                    varying.stream()
                        .map(key -> ", " + (key.equals("basis") ? "" : key + " ") + row.text(key))
                        .collect(joining()),
                    row.text("points")),
        own.size());
  }

  boolean measured(String column) {
    return runs().stream().anyMatch(row -> !row.isEmpty(column));
  }

  void judge(boolean holds, String text) {
    verdicts.add(new Judgement(holds ? Tag.HOLDS : Tag.FAILS, text));
  }

  /**
   * An expectation that no theorem backs: where it is not met, that is a finding and no failure.
   */
  void claim(boolean holds, String text) {
    verdicts.add(new Judgement(holds ? Tag.HOLDS : Tag.NOTE, text));
  }

  void note(String text) {
    verdicts.add(new Judgement(Tag.NOTE, text));
  }

  /** A note with a part for each item, unless there are none, or too many to read. */
  <T> void list(String start, Collection<T> items, Function<T, String> part) {
    list(start, items, part, Words.MOST_LISTED);
  }

  <T> void list(String start, Collection<T> items, Function<T, String> part, int most) {
    if (!items.isEmpty() && items.size() <= most) {
      note(items.stream().map(part).collect(joining("\n", start + ":\n", "")));
    }
  }

  /** A note with one figure of each pair. */
  void versus(String what, List<PrecisionPair> pairs, Function<Case, String> figure) {
    list(
        what + ", uniform against mixed",
        pairs,
        pair ->
            figure.apply(pair.uniform())
                + " against "
                + figure.apply(pair.mixed())
                + Words.which(pair.mixed().setting(), cases));
  }

  /** The variant, and what else tells this case from the others. */
  String name(Case one) {
    return one.setting().variant() + Words.which(one.setting(), cases);
  }

  void outcomes() {
    note(
        runs().stream()
            .collect(
                groupingBy(row -> row.text(KeyColumns.ending(summary)), TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(outcome -> outcome.getValue() + " " + outcome.getKey())
            .collect(
                joining(", ", "How the " + Words.count(summary.size(), "run") + " ended: ", ".")));
    if (cases.size() < summary.size()) {
      note("Comparisons are between medians over the repeats.");
    }
    String why = KeyColumns.explanation(summary);
    runs().stream()
        .filter(row -> !row.isEmpty(why))
        .collect(groupingBy(row -> row.text(why), LinkedHashMap::new, counting()))
        .entrySet()
        .stream()
        .limit(MOST_NOTES)
        .forEach(same -> note(Words.count(same.getValue(), "run") + ": " + same.getKey() + "."));
  }
}
