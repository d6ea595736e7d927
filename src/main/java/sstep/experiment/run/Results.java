package sstep.experiment.run;

import java.util.List;
import java.util.Map;
import sstep.io.collection.MatrixSpec;
import sstep.report.Table;
import sstep.support.AtomicFiles;

/**
 * What an experiment gave. Runs that failed are missing from the tables, and named in a message.
 *
 * @param tables by file stem; empty if no run finished
 * @param unavailable matrices that could not be had
 * @param refused bad input in one matrix or run
 * @param faults faults of the program
 * @param exports the runs' MATLAB files, by name
 */
public record Results(
    Map<String, Table> tables,
    List<MatrixRecord> matrices,
    List<String> unavailable,
    List<String> refused,
    List<String> faults,
    Map<String, AtomicFiles.Body> exports) {

  /**
   * One matrix, for the manifest.
   *
   * @param constants in order, and ready for JSON
   * @param vectors those that the manifest cannot make again, by label; "" if the experiment has
   *     one
   */
  public record MatrixRecord(
      MatrixSpec spec,
      String label,
      String checksum,
      Map<String, Object> constants,
      Map<String, double[]> vectors) {}
}
