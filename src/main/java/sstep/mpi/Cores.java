package sstep.mpi;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A rank's share of its machine's cores. */
final class Cores {
  private static final String MASK = "Cpus_allowed:";

  private Cores() {}

  static int share(Launch launch) {
    int available = Runtime.getRuntime().availableProcessors();
    if (launch.cores().isPresent()) {
      return Math.max(1, Math.min(available, launch.cores().getAsInt()));
    }
    String parent = ProcessHandle.current().parent().map(p -> "" + p.pid()).orElse("self");
    int ranks =
        launch.localRanks() == Launch.UNKNOWN ? ParentProcesses.siblings() : launch.localRanks();
    return share(available, allowed("self"), allowed(parent), ranks);
  }

  /**
   * A rank that may run on fewer processors than its launcher has been bound, and so sees only a
   * part of what the ranks share. Otherwise they all share what this one has available.
   */
  static int share(int available, int allowed, int launcherAllowed, int localRanks) {
    int pool = allowed < launcherAllowed ? launcherAllowed : available;
    return Math.max(1, Math.min(available, pool / Math.max(1, localRanks)));
  }

  /** The processors that a process may run on, or 0 where the system does not say. */
  private static int allowed(String process) {
    try {
      Path status = Path.of("/proc", process, "status");
      for (String line : Files.readAllLines(status, StandardCharsets.ISO_8859_1)) {
        if (line.startsWith(MASK)) {
          String digits = line.substring(MASK.length()).strip().replace(",", "");
          return new BigInteger(digits, 16).bitCount();
        }
      }
      return 0;
    } catch (IOException | NumberFormatException unknown) {
      return 0;
    }
  }
}
