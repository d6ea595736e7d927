package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sstep.kernel.Communicator;
import sstep.kernel.NodeMap;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Network.Message;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.support.Memory;

/**
 * Shares a matrix's rows out among the ranks, and brings a vector back. Every rank makes the same
 * calls.
 *
 * @param latency the seconds that this rank measured for an exchange
 * @param threads this rank's threads
 */
public record Distributor(Network network, double latency, int threads) {
  /** The most entries of a vector that the root holds for another rank. */
  static final int PIECE = 1 << 15;

  /** Settles which rank owns which rows, with one collective. A partition keeps nodes whole. */
  public RowPlan plan(MatrixSource standIn, NodeMap nodes, Partitioning choice, Partitioner metis) {
    MatrixSource matrix = standIn.asGiven();
    RowCensus census = RowCensus.take(matrix, network, latency, threads);
    // The entries of a file have passed through buffers and a buffer.
    Memory.reclaim(matrix.readsInPasses() ? 32 * census.share() : 0);
    return RowPlan.make(matrix, census, nodes, choice, new AllToAll(network), metis);
  }

  /** The same for rows that the caller has dealt out. */
  public RowPlan plan(MatrixSource standIn, Partition owners) {
    RowCensus census = RowCensus.take(standIn.asGiven(), network, latency, threads);
    return RowPlan.asGiven(census.with(owners, census.bandwidth()), "", 0);
  }

  /**
   * Takes one collective if the choice is {@code AUTO} and the matrix's bandwidth does not settle
   * it. The slice's communicator counts that, and the plan's.
   */
  public Distribution distribute(MatrixSource matrix, RowPlan plan, int s, Exchange choice) {
    return distribute(matrix, plan, s, s, choice);
  }

  /** The same for the s, from {@code least} on, that {@link BlockTime} expects to be fastest. */
  public Distribution distributeForBestS(
      MatrixSource matrix, RowPlan plan, int least, Exchange choice) {
    return distribute(matrix, plan, least, BlockTime.LONGEST, choice);
  }

  private Distribution distribute(
      MatrixSource standIn, RowPlan plan, int least, int most, Exchange choice) {
    Communicator communicator = new CountingFrom(network, network.collectives() - 1);
    RowCensus census = plan.census;
    Memory.reclaim(plan.method() == Partitioning.NONE ? 0 : 8 * census.nonzeros());
    BlockTime time = new BlockTime(census);
    int wanted = choice == Exchange.EACH ? 1 : time.best(least, most, Exchange.DEEP);
    GhostBudget budget = GhostBudget.of(census, wanted);

    // Each layer lies within one bandwidth of the one before, on either side.
    double band = (wanted - 1.0) * census.bandwidth();
    int ahead = 2 * band <= budget.affordable() ? (int) band : 0;
    Neighbourhood around = new Neighbourhood(standIn.asGiven(), network, plan, ahead);
    boolean settled = choice != Exchange.AUTO || 2 * band <= budget.rows() || wanted == 1;
    double[] shortfall = {
      wanted - around.deepen(wanted, settled ? Double.MAX_VALUE : budget.rows())
    };
    if (!settled) {
      network.max(shortfall);
    }
    int reached = wanted - (int) shortfall[0];
    int withEach = time.best(least, most, Exchange.EACH);
    int depth =
        reached == wanted || (reached >= least && time.favoursDeep(reached, budget, withEach))
            ? reached
            : 1;
    int s = depth > 1 ? depth : withEach;
    Slice slice = around.slice(depth, communicator);
    Memory.reclaim(plan.method() == Partitioning.NONE ? 0 : 32 * census.share());

    Exchange chosen = depth > 1 || choice == Exchange.DEEP ? Exchange.DEEP : Exchange.EACH;
    String how =
        chosen == Exchange.DEEP
            ? "once a block, ghost rows " + depth + " deep"
            : "once for each product";
    String why =
        choice != Exchange.AUTO ? " (as asked)" : s == 1 ? "" : grounds(chosen, census, budget);
    return new Distribution(slice, s, chosen, how + why, census.latency(), plan);
  }

  private static String grounds(Exchange chosen, RowCensus census, GhostBudget budget) {
    if (chosen == Exchange.EACH && budget.affordable() < budget.worthwhile()) {
      return " (deep ghost rows would add more than half to a rank's rows)";
    }
    return String.format(
        Locale.ROOT,
        " (at a latency of %.1f microseconds, deep ghost rows cost %s than they save)",
        1e6 * census.latency(),
        chosen == Exchange.DEEP ? "less" : "more");
  }

  /** Hands every rank's entries to rank 0, in the user's order and in bounded pieces. */
  public void gather(RowPlan plan, double[] owned, Consumer<double[]> piecesOnRoot) {
    Partition owners = plan.census.partition();
    int first = owners.first(network.rank());
    for (int from = 0, count; from < owners.rows(); from += count) {
      count = Math.min(PIECE, owners.rows() - from);
      int[] rows = IntStream.range(from, from + count).map(plan.numbering::globalRow).toArray();
      double[] own =
          Arrays.stream(rows)
              .filter(row -> row >= first && row - first < owned.length)
              .mapToDouble(row -> owned[row - first])
              .toArray();
      if (network.rank() == 0) {
        piecesOnRoot.accept(collect(owners, rows, own));
      } else if (own.length > 0) {
        // A piece is sent only when asked for, so that none piles up in the root's library.
        network.exchange(List.of(), List.of(new Message(0, new double[1])));
        network.exchange(List.of(new Message(0, own)), List.of());
      }
    }
  }

  /** The entries of these global rows, from their owners. */
  private double[] collect(Partition owners, int[] rows, double[] own) {
    int[] counts = new int[network.size()];
    Arrays.stream(rows).forEach(row -> counts[owners.owner(row)]++);
    double[][] parts = new double[counts.length][];
    parts[0] = own;
    List<Message> requests = new ArrayList<>();
    List<Message> replies = new ArrayList<>();
    for (int peer = 1; peer < counts.length; peer++) {
      if (counts[peer] > 0) {
        parts[peer] = new double[counts[peer]];
        requests.add(new Message(peer, new double[1]));
        replies.add(new Message(peer, parts[peer]));
      }
    }
    network.exchange(requests, replies);
    double[] piece = new double[rows.length];
    for (int k = rows.length - 1; k >= 0; k--) {
      int owner = owners.owner(rows[k]);
      piece[k] = parts[owner][--counts[owner]];
    }
    return piece;
  }
}
