package sstep.mpi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import sstep.basis.Block;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.kernel.NodeMap;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.matrix.SendBuffer;
import sstep.precision.DoubleDoubleGram;
import sstep.precision.Precision;
import sstep.support.Notices;
import sstep.testing.Blocks;

/**
 * A rank's program that builds one block. The root prints each column of Y on a line, and then, on
 * one line, every rank's copy of the Gram matrix as high and low words.
 */
public final class GramOnRanks {
  static final int S = 8;
  static final int COLUMNS = 2 * S + 1;

  private GramOnRanks() {}

  public static void main(String[] args) {
    System.exit(Job.run(GramOnRanks::body));
  }

  private static int body(Job job) {
    MatrixSource matrix = Poisson.square(23, 5);
    RowPlan plan = job.plan(matrix, NodeMap.SCALAR, Partitioning.NONE);
    Slice slice = job.distribute(matrix, plan, S, Exchange.DEEP).slice();
    Block block = new Block(StandardBasis.MONOMIAL.recurrence(S, new Interval(0, 8)), S + 1, S);
    try (Space space = FastSpace.open(slice, Precision.MIXED, Scaling.NONE, 1, Notices.IGNORED)) {
      List<Vec> y =
          Blocks.basis(
              space, block, space.vector(Math::sin), space.vector(i -> Math.cos(0.1 * i * i)));
      DoubleDoubleGram gram = (DoubleDoubleGram) space.gram(y, y).gram();
      double[] owned = new double[slice.ownedRows()];
      for (int j = 0; j < COLUMNS; j++) {
        space.read(y.get(j), owned);
        print(job, owned);
      }
      DoubleStream.Builder words = DoubleStream.builder();
      for (int k = 0; k < COLUMNS * COLUMNS; k++) {
        DD entry = gram.entry(k / COLUMNS, k % COLUMNS);
        words.add(entry.hi()).add(entry.lo());
      }
      print(job, words.build().toArray());
    }
    return 0;
  }

  private static void print(Job job, double[] owned) {
    SendBuffer[] outgoing = SendBuffer.forEach(job.size());
    Arrays.stream(owned).forEach(outgoing[0]::add);
    DoubleStream.Builder all = DoubleStream.builder();
    for (SendBuffer buffer : job.peers().exchange(outgoing)) {
      while (buffer.hasNext()) {
        all.add(buffer.next());
      }
    }
    if (job.isRoot()) {
      System.out.println(
          all.build().mapToObj(Double::toHexString).collect(Collectors.joining(" ")));
    }
  }
}
