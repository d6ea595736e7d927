package sstep.mpi;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import sstep.support.InputException;

/** This process's one use of MPI, which can be started only once. */
final class Session {
  private static @Nullable Session current;
  private static boolean attempted;

  private final MpiNetwork network;
  private final JobEnd ending;

  private Session(Launch launch) {
    Abi abi = Loader.start(launch);
    network = new MpiNetwork(abi);
    ending = new JobEnd(abi, network);
    ending.guard();
  }

  static synchronized Session start(Launch launch) {
    if (attempted) {
      throw new IllegalStateException("MPI can be started only once in a process");
    }
    attempted = true;
    current = new Session(launch);
    return current;
  }

  /** Has one rank print an error. If MPI has not been started yet, it is started for this. */
  static synchronized void fail(Launch launch, int exitCode, Runnable print) {
    Optional<Session> session = attempted ? Optional.ofNullable(current) : tryToStart(launch);
    if (session.isPresent()) {
      session.get().ending.fail(exitCode, print, print);
      return;
    }
    // Without MPI the ranks cannot agree on who prints. The others wait for rank 0 to print, since
    // their exit makes the launcher kill it. Then one rank of each further machine prints, as its
    // installation may differ.
    if (launch.rank() > 0) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(launch.printsErrors() ? 2 : 3));
    }
    if (launch.printsErrors()) {
      print.run();
    }
  }

  static synchronized void abandon(int exitCode, Runnable print) {
    if (current != null) {
      current.ending.fail(exitCode, () -> {}, print);
    }
  }

  private static Optional<Session> tryToStart(Launch launch) {
    try {
      return Optional.of(start(launch));
    } catch (InputException noLibrary) {
      return Optional.empty();
    }
  }

  MpiNetwork network() {
    return network;
  }

  int finish(int exitCode) {
    return ending.finish(exitCode);
  }
}
