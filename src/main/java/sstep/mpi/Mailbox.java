package sstep.mpi;

import java.util.Optional;

/** Short notes between ranks, apart from the solver's messages. Neither call waits for a rank. */
final class Mailbox {
  private static final int TAG = 2;
  private static final int LENGTH = 3;

  /** The kinds of note, by which {@link JobEnd} brings a job to its end. */
  enum Kind {
    /** To the root: the sender has finished its work. */
    DONE,
    /** To all: the sender has failed, and offers to print the error. */
    CLAIM,
    /** To a claimant: the sender has stopped, and will print nothing. */
    YIELD,
    /** To all: every rank has stopped, so MPI may be shut down. */
    FINISH
  }

  record Note(Kind kind, int sender, int exitCode) {}

  private final Abi abi;
  private final int rank;
  private final Kind[] kinds = Kind.values();

  /** A place for each kind, which is sent with one content only; then the inbox and a request. */
  private final NativeBuffer places = new NativeBuffer(LENGTH * (kinds.length + 2));

  Mailbox(Abi abi, int rank) {
    this.abi = abi;
    this.rank = rank;
  }

  @SuppressWarnings("EnumOrdinal") // Both ends run the same program.
  void send(int to, Kind kind, int exitCode) {
    int at = LENGTH * kind.ordinal();
    long request = places.address(LENGTH * (kinds.length + 1));
    places.doubles().put(at, new double[] {kind.ordinal(), rank, exitCode});
    Calls.MPI_Isend(places.address(at), LENGTH, abi.real(), to, TAG, abi.world(), request);
    Calls.MPI_Request_free(request);
  }

  Optional<Note> poll() {
    int[] found = new int[1];
    Calls.MPI_Iprobe(abi.anySource(), TAG, abi.world(), found, abi.noStatus());
    if (found[0] == 0) {
      return Optional.empty();
    }
    int at = LENGTH * kinds.length;
    Calls.MPI_Recv(
        places.address(at), LENGTH, abi.real(), abi.anySource(), TAG, abi.world(), abi.noStatus());
    double[] note = new double[LENGTH];
    places.doubles().get(at, note);
    return Optional.of(new Note(kinds[(int) note[0]], (int) note[1], (int) note[2]));
  }
}
