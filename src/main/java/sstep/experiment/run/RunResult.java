package sstep.experiment.run;

import java.util.Map;
import java.util.Optional;
import sstep.report.Table;
import sstep.support.AtomicFiles;

/**
 * One run's share of the tables.
 *
 * @param tables its rows of every table but the summary
 * @param note advice after a breakdown, or ""
 * @param sigma ‖A‖₂ of the matrix on which it ran
 * @param export writes its MATLAB file
 */
record RunResult(
    Run run,
    Map<String, Table> tables,
    Row summary,
    String note,
    double sigma,
    Optional<AtomicFiles.Body> export) {}
