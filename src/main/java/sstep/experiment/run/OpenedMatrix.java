package sstep.experiment.run;

import java.nio.file.Files;
import java.nio.file.Path;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.MatrixSource;
import sstep.mpi.Job;
import sstep.support.InputException;

/**
 * A matrix that a command line names: whole in one process, and shared under MPI.
 *
 * @param seconds the time that reading it took
 */
record OpenedMatrix(MatrixSource source, double seconds) {
  /** Every rank calls it. */
  static OpenedMatrix of(MatrixSpec spec, Job job, MatrixLocator locator) {
    if (job.size() > 1 && spec instanceof MatrixSpec.File file) {
      requireRereadable(file.path());
    }
    long start = System.nanoTime();
    MatrixSource source = job.size() > 1 ? locator.share(spec, job.peers()) : locator.open(spec);
    return new OpenedMatrix(source, 1e-9 * (double) (System.nanoTime() - start));
  }

  static void requireRereadable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputException(
          file
              + " is a pipe or device, but under MPI every rank reads the file itself; save it first");
    }
  }
}
