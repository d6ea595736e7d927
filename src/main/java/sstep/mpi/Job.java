package sstep.mpi;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Communicator;
import sstep.kernel.NodeMap;
import sstep.kernel.SingleProcess;
import sstep.kernel.WholeMatrix;
import sstep.kernel.distributed.AllToAll;
import sstep.kernel.distributed.CountingFrom;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Distributor;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Latency;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.matrix.MatrixSource;
import sstep.matrix.Partition;
import sstep.matrix.Peers;
import sstep.support.InputException;

/**
 * The processes that run one command together: the ranks that {@code mpirun} or {@code srun}
 * started, or else this process alone, in which case no native code is loaded.
 */
public final class Job {

  /** MPI starts only once, so a command that runs inside another joins its job. */
  private static volatile @Nullable Job running;

  private final Communicator communicator;
  private final int threads;

  /** Present when there are several ranks. */
  private final @Nullable Distributor distributor;

  private double latency;

  private Job(Communicator communicator, int threads, @Nullable Distributor distributor) {
    this.communicator = communicator;
    this.threads = threads;
    this.distributor = distributor;
  }

  /**
   * Runs a command's body on this rank, and returns the root's exit code once every rank is
   * through. The body flushes what it prints. Whoever catches an exception from here calls {@link
   * #fail}.
   */
  public static int run(ToIntFunction<Job> body) {
    Job outer = running;
    if (outer != null) {
      return body.applyAsInt(outer);
    }
    Optional<Launch> launch = Launch.detect();
    if (launch.isEmpty()) {
      return body.applyAsInt(alone());
    }
    requireJna(launch.get());
    Session session = Session.start(launch.get());

    MpiNetwork network = session.network();
    int threads = Cores.share(launch.get());
    Distributor distributor =
        network.size() == 1 ? null : new Distributor(network, Latency.measure(network), threads);
    Job job = new Job(network, threads, distributor);
    running = job;
    try {
      return session.finish(body.applyAsInt(job));
    } finally {
      running = null;
    }
  }

  /** This process by itself, whatever started it. */
  public static Job alone() {
    return new Job(new SingleProcess(), Runtime.getRuntime().availableProcessors(), null);
  }

  /** It is an optional dependency of the library. */
  private static void requireJna(Launch launch) {
    if (Job.class.getClassLoader().getResource("com/sun/jna/Native.class") == null) {
      throw new InputException(
          "started by "
              + launch.launcher()
              + ", but MPI needs JNA; add net.java.dev.jna:jna to the class path");
    }
  }

  /**
   * Ends the job after an error on any number of its ranks. One of them runs {@code print}, which
   * must flush. If other ranks are still at work, this aborts them all and does not return.
   */
  public static void fail(int exitCode, Runnable print) {
    Optional<Launch> launch;
    try {
      launch = Launch.detect();
    } catch (InputException garbledEnvironment) {
      launch = Optional.empty();
    }
    launch.ifPresentOrElse(found -> Session.fail(found, exitCode, print), print);
  }

  /**
   * The same for a library, whose caller reports the error. {@code print} runs only if the job has
   * to be aborted.
   */
  public static void abandon(int exitCode, Runnable print) {
    Session.abandon(exitCode, print);
  }

  public int rank() {
    return communicator.rank();
  }

  public int size() {
    return communicator.size();
  }

  /** Whether this is the rank that prints and writes. */
  public boolean isRoot() {
    return rank() == 0;
  }

  /** This rank's share of the cores. */
  public int threads() {
    return threads;
  }

  /** The seconds of a short exchange on the slowest link; 0 until rows have been shared out. */
  public double latency() {
    return latency;
  }

  public Communicator communicator() {
    return communicator;
  }

  /** For reading a matrix together, and for figures that no collective should be spent on. */
  public Peers peers() {
    return distributor == null ? Peers.ALONE : new AllToAll(distributor.network());
  }

  /** Settles which rank owns which rows; {@code block} consecutive ones stay together. */
  public RowPlan plan(MatrixSource matrix, NodeMap nodes, Partitioning choice) {
    return distributor == null
        ? RowPlan.alone(matrix.n())
        : distributor.plan(matrix, nodes, choice, new Metis());
  }

  /** The same for rows that the caller has dealt out. */
  public RowPlan plan(MatrixSource matrix, Partition owners) {
    return distributor == null ? RowPlan.alone(matrix.n()) : distributor.plan(matrix, owners);
  }

  /**
   * Shares out the rows for blocks of up to s steps; the slice counts collectives from the plan on.
   */
  public Distribution distribute(MatrixSource matrix, RowPlan plan, int s, Exchange choice) {
    return distributor == null
        ? whole(matrix, plan, s)
        : noted(distributor.distribute(matrix, plan, s, choice));
  }

  /** The same for the s that suits the network, from {@code least} on. One process keeps that. */
  public Distribution distributeForBestS(
      MatrixSource matrix, RowPlan plan, int least, Exchange choice) {
    return distributor == null
        ? whole(matrix, plan, least)
        : noted(distributor.distributeForBestS(matrix, plan, least, choice));
  }

  private Distribution whole(MatrixSource matrix, RowPlan plan, int s) {
    WholeMatrix whole = new WholeMatrix(matrix, CountingFrom.fromNow(communicator));
    return new Distribution(whole, s, Exchange.DEEP, "none, in one process", 0, plan);
  }

  private Distribution noted(Distribution distribution) {
    latency = distribution.latency();
    return distribution;
  }

  /** Hands every rank's owned entries to the root, in the user's order and in bounded pieces. */
  public void gather(RowPlan plan, double[] owned, Consumer<double[]> piecesOnRoot) {
    if (distributor == null) {
      piecesOnRoot.accept(owned);
    } else {
      distributor.gather(plan, owned, piecesOnRoot);
    }
  }
}
