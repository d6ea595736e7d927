package sstep.kernel.distributed;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import sstep.kernel.Communicator;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Network.Message;
import sstep.matrix.MatrixSource;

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

  /**
   * Takes one collective, and a second if the choice is {@code AUTO} and the matrix's bandwidth
   * does not settle it. The slice's communicator counts both.
   */
  public Distribution distribute(MatrixSource matrix, int s, Exchange choice) {
    return distribute(matrix, s, s, choice);
  }

  /** The same for the s, from {@code least} on, that {@link BlockTime} expects to be fastest. */
  public Distribution distributeForBestS(MatrixSource matrix, int least, Exchange choice) {
    return distribute(matrix, least, BlockTime.LONGEST, choice);
  }

  private Distribution distribute(MatrixSource standIn, int least, int most, Exchange choice) {
    MatrixSource matrix = standIn.asGiven();
    Communicator communicator = Recounted.fromNow(network);
    boolean file = matrix.readsInPasses();
    TimedSource timed = new TimedSource(matrix);
    MatrixSource source = file ? timed : matrix;
    RowCensus census = RowCensus.take(source, network, latency, threads);
    BlockTime time = new BlockTime(census);
    int wanted = choice == Exchange.EACH ? 1 : time.best(least, most, Exchange.DEEP);
    GhostBudget budget = GhostBudget.of(census, wanted);

    // Each layer lies within one bandwidth of the one before, on either side.
    double band = (wanted - 1.0) * census.bandwidth();
    int ahead = 2 * band <= budget.affordable() ? (int) band : 0;
    Neighbourhood around = new Neighbourhood(source, file, network, census, ahead);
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

    Exchange chosen = depth > 1 || choice == Exchange.DEEP ? Exchange.DEEP : Exchange.EACH;
    String how =
        chosen == Exchange.DEEP
            ? "once a block, ghost rows " + depth + " deep"
            : "once for each product";
    String why =
        choice != Exchange.AUTO ? " (as asked)" : s == 1 ? "" : grounds(chosen, census, budget);
    return new Distribution(slice, s, chosen, how + why, census.latency(), timed.seconds());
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

  /** Hands every rank's entries to rank 0, in row order and in bounded pieces. No collective. */
  public void gather(double[] owned, Consumer<double[]> piecesOnRoot) {
    if (network.rank() != 0) {
      sendPieces(owned);
      return;
    }
    piecesOnRoot.accept(owned);
    double[] buffer = new double[PIECE + 1];
    for (int peer = 1; peer < network.size(); peer++) {
      int count;
      do {
        // A piece is sent only when asked for, so that none piles up in the root's library.
        network.exchange(
            List.of(new Message(peer, new double[1])), List.of(new Message(peer, buffer)));
        count = (int) buffer[0];
        piecesOnRoot.accept(Arrays.copyOfRange(buffer, 1, 1 + count));
      } while (count == PIECE);
    }
  }

  /** Each piece starts with its length, and the last is the first that is not full. */
  private void sendPieces(double[] owned) {
    double[] buffer = new double[PIECE + 1];
    for (int from = 0, count = PIECE; count == PIECE; from += count) {
      count = Math.min(PIECE, owned.length - from);
      buffer[0] = count;
      System.arraycopy(owned, from, buffer, 1, count);
      network.exchange(List.of(), List.of(new Message(0, new double[1])));
      network.exchange(List.of(new Message(0, buffer, 1 + count)), List.of());
    }
  }
}
