package sstep.experiment.check;

import java.util.List;
import java.util.function.BiPredicate;
import sstep.experiment.store.Manifest;

/**
 * Columns that earlier releases got wrong. docs/tables.md lists the same.
 *
 * @param releases those that had the fault
 * @param changed whether it has changed a cell, by its row's preconditioner and its column
 */
record Correction(List<String> releases, BiPredicate<String, String> changed, String fault) {
  private static final List<Correction> ALL =
      List.of(
          new Correction(
              List.of("0.1"),
              List.of("slope", "intercept", "points"),
              "fitted errors below an absolute 1e-2, not 1e-2 of their scale"),
          new Correction(
              List.of("0.1"),
              List.of("stabilised"),
              "called a Ritz value stabilised also where the theorem's assumptions fail"),
          new Correction(
              List.of("0.1"),
              List.of("assumptions_hold", "rows_under_assumptions", "violations_under_assumptions"),
              "ignored the underflow of beta squared, which the theorem excludes"),
          new Correction(
              List.of("0.1", "0.2"),
              (preconditioner, column) -> preconditioner.equals("amg"),
              "built multigrid's levels with other thresholds"));

  Correction(List<String> releases, List<String> columns, String fault) {
    this(releases, (preconditioner, column) -> columns.contains(column), fault);
  }

  /** Those made since a folder was saved. */
  static List<Correction> since(Manifest saved) {
    return ALL.stream().filter(correction -> correction.releases.contains(release(saved))).toList();
  }

  /** Releases 0.1 and 0.2 both wrote 0.1.0; only the second recorded its tables' extents. */
  static String release(Manifest saved) {
    if (saved.program().equals("0.1.0")) {
      return saved.extents().isEmpty() ? "0.1" : "0.2";
    }
    return saved.program();
  }

  String note() {
    return "a known correction: release %s %s; run the experiment again"
        .formatted(String.join(" and ", releases), fault);
  }
}
