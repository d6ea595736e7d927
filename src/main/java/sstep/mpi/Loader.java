package sstep.mpi;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.Map;
import sstep.support.InputException;

/** Loads the MPI library that fits a launcher, and starts it. */
final class Loader {

  private static final int LONGEST_VERSION = 8192;

  /** Set before the library loads, each unless the user has set it. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          // The JVM needs SIGSEGV for itself, and maps memory that these libraries would watch.
          "UCX_ERROR_SIGNALS",
          "",
          "UCX_MEM_EVENTS",
          "no",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1",
          "OMPI_MCA_opal_signal",
          "",
          // At a Gram matrix's size both would pick algorithms that wait for twice the latencies.
          "MPIR_CVAR_ALLREDUCE_INTRA_ALGORITHM",
          "recursive_doubling",
          "OMPI_MCA_coll_tuned_use_dynamic_rules",
          "1",
          "OMPI_MCA_coll_tuned_allreduce_algorithm",
          "3",
          "OMPI_MCA_coll_libnbc_iallreduce_algorithm",
          "4");

  private Loader() {}

  /** Throws an input error if there is no library, or if it does not match the launcher. */
  static Abi start(Launch launch) {
    NativeLibrary library = load(launch);
    byte[] version = new byte[LONGEST_VERSION];
    Calls.MPI_Get_library_version(version, new int[1]);
    Family family = Family.of(Native.toString(version));
    if (!launch.families().contains(family)) {
      throw mismatch(launch, "the library that was loaded is " + family.title() + "'s");
    }
    Abi abi = Abi.of(family, library);
    Calls.MPI_Init_thread(0, 0, abi.funneled(), new int[1]);
    int[] size = new int[1];
    Calls.MPI_Comm_size(abi.world(), size);
    if (!launch.agreesWith(size[0])) {
      // Otherwise each process would solve the whole system as a job of its own.
      Calls.MPI_Finalize();
      String finding = family.title() + "'s library sees " + size[0];
      throw launch.size() == Launch.UNKNOWN
          ? unconfirmed(launch, finding)
          : mismatch(launch, finding);
    }
    return abi;
  }

  private static NativeLibrary load(Launch launch) {
    Function setenv = NativeLibrary.getProcess().getFunction("setenv");
    SETTINGS.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 0}));
    String cause = "";
    for (String name : launch.libraries(ParentProcesses.libraryFolders())) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(name);
        Native.register(Calls.class, library);
        return library;
      } catch (UnsatisfiedLinkError e) {
        // JNA puts the system's message on the second line, if it has any.
        String words = String.valueOf(e.getMessage()).lines().limit(2).reduce("", (a, b) -> b);
        cause = cause.isEmpty() ? words : cause;
      }
    }
    throw new InputException(
        "started by %s, but no MPI library could be loaded (%s); put its folder on LD_LIBRARY_PATH, or name the file in %s"
            .formatted(launch.launcher(), cause, Launch.LIBRARY));
  }

  private static InputException unconfirmed(Launch launch, String finding) {
    return new InputException(
        "%s does not say how many processes it started, and %s, as it would if the two did not match; name the launcher's own library in %s, or set that to none for a job of one process"
            .formatted(launch.launcher(), finding, Launch.LIBRARY));
  }

  private static InputException mismatch(Launch launch, String finding) {
    return new InputException(
        "the MPI launcher and library do not match: %s started %s processes, but %s; use that library's own launcher%s, or name the right library in %s"
            .formatted(
                launch.launcher(),
                launch.size() == Launch.UNKNOWN ? "the" : launch.size(),
                finding,
                launch.launcher().equals("srun") ? " or another srun --mpi" : "",
                Launch.LIBRARY));
  }
}
