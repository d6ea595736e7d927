package sstep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import sstep.io.FilePart;
import sstep.io.VectorFiles;
import sstep.kernel.distributed.Distribution;
import sstep.mpi.Job;
import sstep.support.AtomicFiles;
import sstep.support.InputException;

/** The files that a distributed command writes. */
final class Outputs {
  private Outputs() {}

  /** Refuses an output that cannot be written, or that is one of the others, by what they are. */
  static void check(String option, Path output, Map<String, String> others) {
    others.forEach(
        (what, other) -> {
          if (isSameFile(output, other, what.equals("the solution"))) {
            throw new InputException(
                "%s %s would replace %s; name another file".formatted(option, output, what));
          }
        });
    AtomicFiles.requireWritable(output);
  }

  private static boolean isSameFile(Path output, String other, boolean yetToBeWritten) {
    try {
      Path path = Path.of(other).toAbsolutePath().normalize();
      return Files.exists(output)
          ? Files.isRegularFile(output) && Files.isSameFile(output, FilePart.of(path).file())
          : yetToBeWritten && output.toAbsolutePath().normalize().equals(path);
    } catch (IOException | InvalidPathException notAFile) {
      return false; // A generator or a name has no file to lose.
    }
  }

  /** Collective. Writes columns of which each rank holds its own rows. */
  static void write(List<double[]> columns, Distribution rows, Path file, Job job) {
    if (!job.isRoot()) {
      columns.forEach(column -> job.gather(rows.plan(), column, piece -> {}));
      return;
    }
    try (VectorFiles.Writer writer =
        VectorFiles.writer(file, rows.slice().globalRows(), columns.size())) {
      columns.forEach(column -> job.gather(rows.plan(), column, writer::append));
      writer.commit();
    }
  }
}
