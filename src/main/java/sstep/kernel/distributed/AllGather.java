package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.distributed.Network.Message;

/**
 * Gives every rank each rank's piece of data, by the algorithm of J. Bruck and others (IEEE Trans.
 * Parallel Distrib. Syst. 8, 1997). It uses no collective, so a reduction may be under way.
 */
public final class AllGather {
  /** A round multiplies the pieces that a rank has by this, for one message fewer. */
  private static final int RADIX = 8;

  private final int rank;
  private final int ranks;

  /** The pieces in the order of the ranks, going round from this one. */
  private final double[] pieces;

  private final int[] starts;
  private final List<List<Transfer>> rounds = new ArrayList<>();

  private record Transfer(Message send, Message receive, int at) {}

  /** For pieces of these lengths, by rank. */
  public AllGather(int[] lengths, int rank) {
    this.rank = rank;
    ranks = lengths.length;
    starts = new int[ranks + 1];
    for (int k = 0; k < ranks; k++) {
      starts[k + 1] = starts[k] + lengths[(rank + k) % ranks];
    }
    pieces = new double[starts[ranks]];
    for (int held = 1; held < ranks; held *= RADIX) {
      List<Transfer> round = new ArrayList<>();
      for (int distance = held; distance < Math.min(ranks, RADIX * held); distance += held) {
        int count = Math.min(held, ranks - distance);
        double[] arriving = new double[starts[distance + count] - starts[distance]];
        round.add(
            new Transfer(
                new Message((rank + ranks - distance) % ranks, pieces, starts[count]),
                new Message((rank + distance) % ranks, arriving),
                starts[distance]));
      }
      rounds.add(round);
    }
  }

  /** The latencies that it waits for on so many ranks: one up to 8, two up to 64, and so on. */
  public static int rounds(int ranks) {
    return ranks == 1 ? 0 : 1 + rounds((ranks + RADIX - 1) / RADIX);
  }

  /**
   * Collective. Returns all the pieces, each from its {@link #start}. Messages that are waiting
   * leave with the first round.
   */
  public double[] gather(double[] own, Messages messages) {
    System.arraycopy(own, 0, pieces, 0, starts[1]);
    for (List<Transfer> round : rounds) {
      for (Transfer transfer : round) {
        double[] arriving = transfer.receive.data();
        messages.send(transfer.send);
        messages.receive(
            transfer.receive,
            () -> System.arraycopy(arriving, 0, pieces, transfer.at, arriving.length));
      }
      messages.exchange();
    }
    return pieces;
  }

  public int start(int ofRank) {
    return starts[(ofRank + ranks - rank) % ranks];
  }
}
