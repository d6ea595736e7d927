package sstep.mpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import sstep.io.VectorFiles;
import sstep.kernel.distributed.RowPlan;
import sstep.matrix.MatrixSum;
import sstep.matrix.Partition;

/**
 * A rank's program in which the ranks that are named misbehave, while the root has begun to write a
 * solution and waits for their pieces. Its arguments are the fault, those ranks, and the file.
 */
public final class FaultOnRanks {
  enum Fault {
    THROWS,
    ANOTHER_THREAD_THROWS,
    EXITS_WITH_ZERO,
    IS_KILLED,
    /** Ctrl-C for MPICH's launcher, which starts the ranks through a proxy. */
    IS_INTERRUPTED
  }

  private FaultOnRanks() {}

  public static void main(String[] args) {
    try {
      System.exit(Job.run(job -> body(job, args)));
    } catch (IllegalStateException e) {
      Job.fail(JobEnd.FAULT, () -> System.err.println("sstep: " + e.getMessage()));
      System.exit(JobEnd.FAULT);
    }
  }

  private static int body(Job job, String[] args) {
    double[] owned = new double[50_000];
    int n = job.size() * owned.length;
    RowPlan plan = job.plan(MatrixSum.identity(n), Partition.even(n, job.size()));
    if (job.isRoot()) {
      try (var file = VectorFiles.writer(Path.of(args[2]), n)) {
        job.communicator().sum(new double[1]);
        job.gather(plan, owned, file::append);
        file.commit();
      }
      return 0;
    }
    job.communicator().sum(new double[1]);
    if (List.of(args[1].split(",")).contains("" + job.rank())) {
      commit(Fault.valueOf(args[0]));
    }
    job.gather(plan, owned, piece -> {});
    return 0;
  }

  private static void signal(String name, ProcessHandle process) {
    try {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void commit(Fault fault) {
    Runnable thrower =
        () -> {
          throw new IllegalStateException("planted");
        };
    switch (fault) {
      case THROWS -> thrower.run();
      case ANOTHER_THREAD_THROWS -> new Thread(thrower).start();
      case EXITS_WITH_ZERO -> System.exit(0);
      case IS_KILLED -> signal("KILL", ProcessHandle.current());
      case IS_INTERRUPTED ->
          signal(
              "INT", ProcessHandle.current().parent().flatMap(ProcessHandle::parent).orElseThrow());
    }
    while (true) {
      LockSupport.park();
    }
  }
}
