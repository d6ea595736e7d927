package sstep.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.FileCopies;
import sstep.io.InputFiles;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.job.JobOption.Kind;
import sstep.mpi.Job;
import sstep.support.AtomicFiles;
import sstep.support.InputException;

/** Checks the files that a call names, and writes its vectors. */
public final class Outputs {
  private Outputs() {}

  /**
   * Refuses an output that cannot be written, or that would replace an input or another output.
   * Only the solution may replace the initial guess: that is how a solve is continued.
   */
  static void check(Arguments given, Environment environment) {
    for (JobOption<?> option : given.values().keySet()) {
      Optional<Path> file = given.get(option).flatMap(Outputs::file);
      if (option.kind() != Kind.OUTPUT && environment.job().size() > 1) {
        file.ifPresent(Outputs::requireRereadable);
      } else if (option.kind() == Kind.OUTPUT && environment.job().isRoot()) {
        Arguments others =
            given.without(
                other ->
                    other.equals(option)
                        || (option.equals(JobOptions.SOLUTION)
                            && other.equals(JobOptions.INITIAL)));
        files(others, environment.locator()).requireKept(option.flag(), file.orElseThrow());
        AtomicFiles.requireWritable(file.orElseThrow());
      }
    }
    // In one order on all ranks. A matrix's file is compared when it has been found.
    given.values().keySet().stream()
        .filter(option -> option.kind() == Kind.VECTORS)
        .sorted(Comparator.comparing(JobOption::name))
        .flatMap(option -> given.get(option).flatMap(Outputs::file).stream())
        .forEach(file -> FileCopies.requireSame(file, environment.job().peers()));
  }

  /** Every file that the arguments name, with those in which named matrices were found. */
  public static InputFiles files(Arguments given, MatrixLocator locator) {
    InputFiles files = new InputFiles();
    for (JobOption<?> option : given.values().keySet()) {
      given
          .get(option)
          .flatMap(value -> value instanceof MatrixSpec spec ? locator.onDisk(spec) : file(value))
          .ifPresent(file -> files.add(option.noun(), file));
    }
    return files;
  }

  private static Optional<Path> file(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.flatMap(Outputs::file);
    }
    if (value instanceof MatrixSpec.File matrix) {
      return Optional.of(matrix.path());
    }
    if (value instanceof MatrixSpec.Generated generated) {
      return generated.file();
    }
    if (value instanceof VectorSpec.File vector) {
      return Optional.of(vector.path());
    }
    return value instanceof Path path ? Optional.of(path) : Optional.empty();
  }

  private static void requireRereadable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputException(
          file
              + " is a pipe or device, but under MPI every rank reads the file itself; save it first");
    }
  }

  /** Collective. Writes columns of which each rank holds its own rows. */
  static void write(List<double[]> columns, DistributedMatrix rows, Path file, Job job) {
    if (!job.isRoot()) {
      columns.forEach(column -> job.gather(rows.plan(), column, piece -> {}));
      return;
    }
    try (VectorFiles.Writer writer = VectorFiles.writer(file, rows.n(), columns.size())) {
      columns.forEach(column -> job.gather(rows.plan(), column, writer::append));
      writer.commit();
    }
  }
}
