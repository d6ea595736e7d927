package sstep.experiment.run;

import java.util.Map;
import sstep.report.Table;

/** What one measure adds to a run's results. Its columns are there even if the run took no step. */
interface Extra {
  default void addToHistory(Row row, int iteration) {}

  void addToSummary(Row row);

  /** By file stem. */
  default Map<String, Table> tables() {
    return Map.of();
  }
}
