package sstep.experiment.overview;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.report.html.Section.Judgement;
import sstep.report.html.Section.Tag;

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
    return (long) runs().stream().mapToDouble(r -> r.number(column)).filter(Double::isFinite).sum();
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
    if (!items.isEmpty() && items.size() <= Words.MOST_LISTED) {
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
            .collect(groupingBy(row -> row.text("outcome"), TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(outcome -> outcome.getValue() + " " + outcome.getKey())
            .collect(
                joining(", ", "How the " + Words.count(summary.size(), "run") + " ended: ", ".")));
    if (cases.size() < summary.size()) {
      note("Comparisons are between medians over the repeats.");
    }
    runs().stream()
        .filter(row -> !row.isEmpty("note"))
        .collect(groupingBy(row -> row.text("note"), LinkedHashMap::new, counting()))
        .entrySet()
        .stream()
        .limit(MOST_NOTES)
        .forEach(same -> note(Words.count(same.getValue(), "run") + ": " + same.getKey() + "."));
  }
}
