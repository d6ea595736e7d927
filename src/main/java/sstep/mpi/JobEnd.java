package sstep.mpi;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sstep.mpi.Mailbox.Kind;
import sstep.mpi.Mailbox.Note;

/**
 * Ends a job, whether or not some ranks have failed, without a collective: a rank that fails cannot
 * know which one the others are waiting in.
 *
 * <p>A failed rank claims the right to print, unless it hears another's claim first, and the lowest
 * claimant wins. If all the others yield to it, the job shuts down in good order. If some do not,
 * they are still working or waiting for it, and after a short wait it prints and aborts the job.
 */
final class JobEnd {
  /** The exit code of a fault of the program. */
  static final int FAULT = 4;

  /**
   * Other ranks listen first, so that an error which all of them see draws only the root's claim.
   */
  private static final long LISTEN = TimeUnit.MILLISECONDS.toNanos(300);

  private static final long GRACE = TimeUnit.SECONDS.toNanos(2);

  /** A rank that has yielded aborts by itself only if the claimant seems to have died. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

  private static final long PAUSE = TimeUnit.MICROSECONDS.toNanos(500);
  private static final long CLEAN_UP = TimeUnit.MILLISECONDS.toNanos(300);

  private final Abi abi;
  private final MpiNetwork network;
  private final Mailbox mailbox;
  private volatile boolean ended;
  private boolean claimed;
  private boolean yielded;
  private int done;
  private int yields;
  private int finalCode;

  JobEnd(Abi abi, MpiNetwork network) {
    this.abi = abi;
    this.network = network;
    mailbox = new Mailbox(abi, network.rank());
  }

  /** Makes an exception on any thread, and an exit that skips this class, end the whole job. */
  void guard() {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, fault) -> {
          try {
            System.err.println("sstep: rank " + network.rank() + " failed: " + fault);
          } finally {
            abort(FAULT);
          }
        });
    Runtime.getRuntime().addShutdownHook(new Thread(this::refuseEarlyExit));
  }

  /**
   * MPICH's launcher would report success for a rank that leaves with 0 in mid-solve, and after
   * Ctrl-C even for one that leaves with another code, unless it aborts.
   */
  private void refuseEarlyExit() {
    if (!ended) {
      // The other hooks remove unfinished files meanwhile.
      LockSupport.parkNanos(CLEAN_UP);
      if (abi.family() == Family.MPICH && !ended) {
        Calls.MPI_Abort(abi.world(), FAULT);
      }
      Runtime.getRuntime().halt(FAULT);
    }
  }

  /** Waits for the other ranks, and returns the root's exit code or that of one that failed. */
  int finish(int exitCode) {
    if (network.rank() != 0) {
      mailbox.send(0, Kind.DONE, exitCode);
    }
    while (!ended) {
      if (network.rank() == 0 && done == network.size() - 1) {
        shutDownAll(exitCode);
      } else {
        listen();
      }
    }
    return finalCode;
  }

  /**
   * On one of the ranks that fail, runs {@code print} if the end is orderly, and returns. Otherwise
   * it runs {@code beforeAbort}.
   */
  void fail(int exitCode, Runnable print, Runnable beforeAbort) {
    if (ended) {
      if (network.rank() == 0) {
        print.run();
      }
      return;
    }
    long start = System.nanoTime();
    while (network.rank() != 0 && !yielded && System.nanoTime() - start < LISTEN) {
      listen();
    }
    if (!yielded) {
      claimed = true;
      tellOthers(Kind.CLAIM, exitCode);
    }
    while (!ended) {
      boolean unanimous = !yielded && yields == network.size() - 1;
      if (unanimous) {
        print.run();
        shutDownAll(exitCode);
      } else if (System.nanoTime() - start > (yielded ? PATIENCE : GRACE)) {
        beforeAbort.run();
        abort(exitCode);
      } else {
        listen();
      }
    }
  }

  private void listen() {
    mailbox.poll().ifPresentOrElse(this::answer, () -> LockSupport.parkNanos(PAUSE));
  }

  private void answer(Note note) {
    switch (note.kind()) {
      case DONE -> done++;
      case YIELD -> yields++;
      case FINISH -> shutDown(note.exitCode());
      case CLAIM -> {
        if (!claimed || note.sender() < network.rank()) {
          yielded = true;
          mailbox.send(note.sender(), Kind.YIELD, 0);
        }
      }
    }
  }

  private void tellOthers(Kind kind, int exitCode) {
    for (int peer = 0; peer < network.size(); peer++) {
      if (peer != network.rank()) {
        mailbox.send(peer, kind, exitCode);
      }
    }
  }

  private void shutDownAll(int exitCode) {
    tellOthers(Kind.FINISH, exitCode);
    shutDown(exitCode);
  }

  private void shutDown(int exitCode) {
    finalCode = exitCode;
    network.close();
    ended = true;
  }

  private void abort(int exitCode) {
    // The launcher forwards the last message, and would drop it if the abort came first.
    LockSupport.parkNanos(CLEAN_UP);
    Calls.MPI_Abort(abi.world(), exitCode);
    Runtime.getRuntime().halt(exitCode);
  }
}
