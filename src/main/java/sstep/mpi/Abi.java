package sstep.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import sstep.support.InputException;

/**
 * The constants of {@code mpi.h} that differ between the families, and in the standard ABI of MPI
 * 5.
 *
 * @param noStatus {@code MPI_STATUS_IGNORE} and {@code MPI_STATUSES_IGNORE}
 * @param funneled {@code MPI_THREAD_FUNNELED}
 * @param handleBytes the size of a handle in memory
 */
record Abi(
    Family family,
    long world,
    long real,
    long sum,
    int anySource,
    long noStatus,
    int funneled,
    int handleBytes) {
  static final String STANDARD_LIBRARY = "libmpi_abi.so.1";

  static Abi of(Family family, NativeLibrary library) {
    if (isStandard(library)) {
      return new Abi(family, 0x101, 0x214, 0x21, -1, 0, 1024, Long.BYTES);
    }
    return switch (family) {
      case MPICH -> new Abi(family, 0x44000000, 0x4c00080b, 0x58000003, -2, 1, 1, Integer.BYTES);
      case OPEN_MPI ->
          new Abi(
              family,
              address(library, "ompi_mpi_comm_world"),
              address(library, "ompi_mpi_double"),
              address(library, "ompi_mpi_op_sum"),
              -1,
              0,
              1,
              Long.BYTES);
    };
  }

  /** A library with its family's own ABI lacks the function, or gives the version −1. */
  private static boolean isStandard(NativeLibrary library) {
    int[] major = {-1};
    try {
      library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {major, new int[1]});
    } catch (UnsatisfiedLinkError olderLibrary) {
      major[0] = String.valueOf(library.getFile()).contains("libmpi_abi") ? 0 : -1;
    }
    if (major[0] != 1 && major[0] != -1) {
      throw new InputException(
          "%s has another version of MPI's standard ABI than 1; name the ordinary library in %s"
              .formatted(library.getName(), Launch.LIBRARY));
    }
    return major[0] == 1;
  }

  /** The handle that MPI wrote at this address. */
  long handleAt(long address) {
    Pointer pointer = new Pointer(address);
    return handleBytes == Long.BYTES ? pointer.getLong(0) : pointer.getInt(0);
  }

  private static long address(NativeLibrary library, String symbol) {
    return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
  }
}
