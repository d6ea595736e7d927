package sstep.experiment.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import sstep.report.Table;
import sstep.support.AtomicFiles;

/**
 * A run's results in a form that can be saved, and later stand in for computing it.
 *
 * @param identity equal for two runs only if all their inputs and settings are
 * @param tables its rows of each table, with only the columns that need no other run
 * @param groups how many of the summary's columns belong to each release
 * @param sigma ‖A‖₂ of the matrix on which it ran
 * @param notices those that the run itself gave
 */
public record FinishedRun(
    String identity,
    int number,
    Map<String, Table> tables,
    List<Integer> groups,
    double sigma,
    List<String> notices,
    Optional<AtomicFiles.Body> export) {
  private static final String SUMMARY = "summary";
  private static final String NOTE = "note";

  static FinishedRun of(String identity, RunResult result, List<String> notices) {
    Map<String, Table> tables = new LinkedHashMap<>(result.tables());
    Row summary = result.summary();
    tables.put(
        SUMMARY,
        Row.table(summary, List.of(summary), row -> row)
            .withConstants(Map.of(NOTE, result.note())));
    return new FinishedRun(
        identity,
        result.run().number(),
        tables,
        summary.groups(),
        result.sigma(),
        notices,
        result.export());
  }

  /** As the result of a run of the same identity, whose number may be another by now. */
  RunResult as(Run run) {
    Map<String, Table> renumbered = new LinkedHashMap<>();
    tables.forEach(
        (stem, table) -> renumbered.put(stem, table.withConstants(Map.of("run", run.number()))));
    Table summary = Objects.requireNonNull(renumbered.remove(SUMMARY));
    return new RunResult(
        run, renumbered, Row.of(summary, groups), summary.row(0).text(NOTE), sigma, export);
  }
}
