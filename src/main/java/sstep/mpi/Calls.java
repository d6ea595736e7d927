package sstep.mpi;

import com.sun.jna.Callback;

/**
 * MPI's C functions, by JNA's direct mapping. Handles and addresses are both passed as {@code
 * long}: on a 64-bit machine that serves Open MPI's pointers and MPICH's integers alike. MPI's
 * default error handler ends the job, so the return codes say nothing.
 */
final class Calls {
  private Calls() {}

  /** {@code MPI_User_function}: inout = in ∘ inout. */
  public interface Operation extends Callback {
    void invoke(long in, long inout, long length, long type);
  }

  static native int MPI_Get_library_version(byte[] version, int[] length);

  static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

  static native int MPI_Comm_rank(long comm, int[] rank);

  static native int MPI_Comm_size(long comm, int[] size);

  static native int MPI_Type_contiguous(int count, long type, long newType);

  static native int MPI_Type_commit(long type);

  static native int MPI_Type_free(long type);

  static native int MPI_Op_create(Operation function, int commutes, long op);

  static native int MPI_Allreduce(long in, long out, int count, long type, long op, long comm);

  static native int MPI_Iallreduce(
      long in, long out, int count, long type, long op, long comm, long request);

  static native int MPI_Test(long request, int[] complete, long status);

  static native int MPI_Isend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static native int MPI_Irecv(
      long data, int count, long type, int from, int tag, long comm, long request);

  static native int MPI_Recv(
      long data, int count, long type, int from, int tag, long comm, long status);

  static native int MPI_Iprobe(int from, int tag, long comm, int[] found, long status);

  static native int MPI_Waitall(int count, long requests, long statuses);

  static native int MPI_Request_free(long request);

  static native int MPI_Abort(long comm, int exitCode);

  static native int MPI_Finalize();
}
