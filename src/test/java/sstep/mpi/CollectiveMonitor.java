package sstep.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Open MPI's own count of a job's collectives. */
final class CollectiveMonitor {
  private CollectiveMonitor() {}

  /** They make each rank leave its counts in this folder. */
  static List<String> variables(Path folder) {
    return List.of(
        "OMPI_MCA_pml=ob1,monitoring",
        "OMPI_MCA_pml_monitoring_enable=2",
        "OMPI_MCA_pml_monitoring_enable_output=3",
        "OMPI_MCA_pml_monitoring_filename=" + folder.resolve("calls"));
  }

  /** There is a line for each communicator and each of one-to-all, all-to-one and all-to-all. */
  static int calls(Path folder, int rank) throws IOException {
    return Files.readAllLines(folder.resolve("calls." + rank + ".prof")).stream()
        .filter(line -> line.matches("(O2A|A2O|A2A)\t.*"))
        .mapToInt(line -> Integer.parseInt(line.replaceAll(".*\t(\\d+) msgs sent", "$1")))
        .sum();
  }
}
