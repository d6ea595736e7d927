package sstep.mpi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import sstep.io.MatrixFiles;
import sstep.kernel.NodeMap;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.matrix.MatrixSource;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * A rank's program that shares a file out. Rank 1 is killed as it starts to read, or once it has
 * sent its part of the graph to the partitioner. The arguments are the file and the moment.
 */
public final class KilledOnRanks {
  private KilledOnRanks() {}

  public static void main(String[] args) {
    System.exit(Job.run(job -> share(job, Path.of(args[0]), args[1].equals("reading"))));
  }

  private static int share(Job job, Path file, boolean whileReading) {
    if (job.rank() == 1 && whileReading) {
      FaultOnRanks.commit(FaultOnRanks.Fault.IS_KILLED);
    }
    MatrixSource matrix = MatrixFiles.share(file, job.peers(), Notices.IGNORED, Progress.SILENT);
    Thread main = Thread.currentThread();
    if (job.rank() == 1) {
      new Thread(
              () -> {
                while (Arrays.stream(main.getStackTrace())
                    .noneMatch(frame -> frame.getMethodName().equals("broadcast"))) {
                  LockSupport.parkNanos(1_000_000);
                }
                FaultOnRanks.commit(FaultOnRanks.Fault.IS_KILLED);
              })
          .start();
    }
    job.distribute(matrix, job.plan(matrix, NodeMap.SCALAR, Partitioning.METIS), 1, Exchange.EACH);
    job.communicator().sum(new double[1]);
    System.out.println("through");
    return 0;
  }
}
