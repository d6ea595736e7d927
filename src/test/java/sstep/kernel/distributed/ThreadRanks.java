package sstep.kernel.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.apache.commons.numbers.core.DD;
import sstep.kernel.NodeMap;
import sstep.matrix.MatrixSource;

/** A network whose ranks are threads. It counts what each one does, and fails on a deadlock. */
public final class ThreadRanks implements Network {
  private record Channel(int from, int to, boolean collective) {}

  private final Map<Channel, BlockingQueue<double[]>> channels;
  private final int rank;
  private final int size;
  private long collectives;
  private int exchanges;
  private int sent;
  private int longestMessage;

  private ThreadRanks(Map<Channel, BlockingQueue<double[]>> channels, int rank, int size) {
    this.channels = channels;
    this.rank = rank;
    this.size = size;
  }

  /** Runs the body on each rank; gives the results in rank order, or the first exception. */
  public static <T> List<T> run(int size, Function<ThreadRanks, T> body) {
    Map<Channel, BlockingQueue<double[]>> channels = new ConcurrentHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(size);
    try {
      CompletionService<T> finished = new ExecutorCompletionService<>(pool);
      List<Future<T>> futures = new ArrayList<>();
      for (int rank = 0; rank < size; rank++) {
        ThreadRanks network = new ThreadRanks(channels, rank, size);
        futures.add(finished.submit(() -> body.apply(network)));
      }
      for (int rank = 0; rank < size; rank++) {
        finished.take().get();
      }
      if (!channels.values().stream().allMatch(BlockingQueue::isEmpty)) {
        throw new AssertionError("a message was never received");
      }
      List<T> results = new ArrayList<>();
      for (Future<T> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new AssertionError(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      pool.shutdownNow();
    }
  }

  public int exchanges() {
    return exchanges;
  }

  int sent() {
    return sent;
  }

  int longestMessage() {
    return longestMessage;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long collectives() {
    return collectives;
  }

  @Override
  public void sum(double[] values) {
    reduce(values, Double::sum);
  }

  @Override
  public void max(double[] values) {
    reduce(values, Math::max);
  }

  @Override
  public void sum(double[] hi, double[] lo) {
    double[] both = Arrays.copyOf(hi, 2 * hi.length);
    System.arraycopy(lo, 0, both, hi.length, lo.length);
    List<double[]> all = allGather(both);
    for (int k = 0; k < hi.length; k++) {
      DD sum = DD.ZERO;
      for (double[] part : all) {
        sum = sum.add(DD.ofSum(part[k], part[hi.length + k]));
      }
      hi[k] = sum.hi();
      lo[k] = sum.lo();
    }
  }

  private void reduce(double[] values, DoubleBinaryOperator operator) {
    List<double[]> all = allGather(values.clone());
    Arrays.setAll(values, k -> all.stream().mapToDouble(v -> v[k]).reduce(operator).orElseThrow());
  }

  private List<double[]> allGather(double[] own) {
    collectives++;
    List<double[]> all = new ArrayList<>();
    for (int peer = 0; peer < size; peer++) {
      channel(rank, peer, true).add(own);
    }
    for (int peer = 0; peer < size; peer++) {
      all.add(take(channel(peer, rank, true)));
    }
    return all;
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {
    exchanges++;
    for (Message message : sends) {
      sent++;
      longestMessage = Math.max(longestMessage, message.count());
      channel(rank, message.peer(), false).add(Arrays.copyOf(message.data(), message.count()));
    }
    for (Message message : receives) {
      double[] data = take(channel(message.peer(), rank, false));
      if (data.length > message.count()) {
        throw new AssertionError("a message is longer than its receiver allows");
      }
      System.arraycopy(data, 0, message.data(), 0, data.length);
    }
  }

  private BlockingQueue<double[]> channel(int from, int to, boolean collective) {
    return channels.computeIfAbsent(
        new Channel(from, to, collective), key -> new LinkedBlockingQueue<>());
  }

  private static double[] take(BlockingQueue<double[]> queue) {
    try {
      double[] data = queue.poll(60, TimeUnit.SECONDS);
      if (data == null) {
        throw new AssertionError("deadlock");
      }
      return data;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Shares a matrix out in its given order. */
  public Distribution share(MatrixSource matrix, double latency, int s, Exchange choice) {
    Distributor distributor = new Distributor(this, latency, 1);
    return distributor.distribute(
        matrix,
        distributor.plan(matrix, NodeMap.SCALAR, Partitioning.NONE, Partitioner.ABSENT),
        s,
        choice);
  }
}
