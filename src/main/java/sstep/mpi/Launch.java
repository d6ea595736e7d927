package sstep.mpi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * What a launcher has told this process through its environment.
 *
 * @param launcher its name, for messages
 * @param families the libraries that it can start, the likeliest first
 * @param library the one that the user named, if any
 * @param rank {@link #UNKNOWN} if it does not say, and likewise {@code size} and {@code localRanks}
 * @param localRank this rank's number among those on its machine
 * @param localRanks how many ranks share this machine
 * @param cores how many cores the launcher gave each rank, if it says
 */
record Launch(
    String launcher,
    List<Family> families,
    Optional<String> library,
    int rank,
    int size,
    int localRank,
    int localRanks,
    OptionalInt cores) {
  /** Names the MPI library to load; {@code none} runs each process on its own. */
  static final String LIBRARY = "SSTEP_MPI_LIBRARY";

  static final int UNKNOWN = -1;

  private static final Pattern TASKS = Pattern.compile("(\\d{1,9})(?:\\(x(\\d{1,9})\\))?");

  /** The launch of this process, or none if it is on its own. */
  static Optional<Launch> detect() {
    return detect(System.getenv(), ParentProcesses::isTypedAtTerminal);
  }

  /**
   * The launch that these variables describe.
   *
   * @param typed whether this process was started at a terminal, by the one with a given id
   */
  static Optional<Launch> detect(Map<String, String> variables, LongPredicate typed) {
    Environment env = new Environment(variables);
    if (env.library().filter("none"::equalsIgnoreCase).isPresent()) {
      return Optional.empty();
    }
    // Slurm comes last: inside an allocation the others start their daemons through srun.
    if (env.has("OMPI_COMM_WORLD_SIZE")) {
      return env.launch(
          "Open MPI's mpirun",
          List.of(Family.OPEN_MPI),
          "OMPI_COMM_WORLD_RANK",
          "OMPI_COMM_WORLD_SIZE",
          "OMPI_COMM_WORLD_LOCAL_RANK",
          "OMPI_COMM_WORLD_LOCAL_SIZE");
    }
    boolean step = env.has("SLURM_STEP_NUM_TASKS");
    if (env.has("PALS_RANKID") && !(step && env.slurmImitatesPals())) {
      return env.launch(
          "Cray PALS",
          List.of(Family.MPICH, Family.OPEN_MPI),
          "PALS_RANKID",
          "PMI_SIZE",
          "PALS_LOCAL_RANKID",
          "PALS_LOCAL_SIZE");
    }
    if ((env.has("PMI_SIZE") || env.has("PMI_PORT")) && (!step || env.has("MPI_LOCALNRANKS"))) {
      return env.launch(
          "MPICH's mpirun",
          List.of(Family.MPICH),
          env.has("PMI_RANK") ? "PMI_RANK" : "PMI_ID",
          "PMI_SIZE",
          "MPI_LOCALRANKID",
          "MPI_LOCALNRANKS");
    }
    boolean slurms = !env.has("PMIX_NAMESPACE") || env.text("PMIX_NAMESPACE").startsWith("slurm");
    if (env.has("PMIX_RANK") && !(step && slurms)) {
      return env.launch(
          "a PMIx launcher", List.of(Family.OPEN_MPI, Family.MPICH), "PMIX_RANK", "", "", "");
    }
    // A batch script has SLURM_NTASKS but no step, and a step of one task needs no MPI. The shell
    // of srun --pty hands its variables on, but the tasks of a further srun have no terminal.
    boolean alone =
        env.number("SLURM_STEP_NUM_TASKS", 1) <= 1
            || (env.has("SLURM_PTY_PORT") && typed.test(env.number("SLURM_TASK_PID", 0)));
    return alone ? Optional.empty() : Optional.of(env.srun());
  }

  /** The libraries to try, in order. */
  List<String> libraries(List<Path> besideLauncher) {
    if (library.isPresent()) {
      return List.of(library.get());
    }
    List<String> names =
        Stream.concat(
                families.stream().flatMap(family -> family.libraries().stream()),
                Stream.of(Abi.STANDARD_LIBRARY))
            .toList();
    return ParentProcesses.candidates(besideLauncher, names);
  }

  /**
   * Whether a library that reports this size has joined the job. One that has not takes each
   * process for rank 0 of 1, so a size of 1 is accepted only if the launcher says so too.
   */
  boolean agreesWith(int librarySize) {
    return size == UNKNOWN ? librarySize > 1 : librarySize == size;
  }

  /** Whether this process prints an error that occurs before the ranks can communicate. */
  boolean printsErrors() {
    return rank <= 0 || localRank == 0;
  }

  private record Environment(Map<String, String> variables) {
    boolean has(String name) {
      return !text(name).isEmpty();
    }

    String text(String name) {
      return variables.getOrDefault(name, "").strip();
    }

    int number(String name, int absent) {
      if (has(name) && !text(name).matches("\\d{1,9}")) {
        throw new InputException(name + " should be a count, not " + Names.quote(text(name)));
      }
      return has(name) ? Integer.parseInt(text(name)) : absent;
    }

    Optional<String> library() {
      return has(LIBRARY) ? Optional.of(text(LIBRARY)) : Optional.empty();
    }

    Optional<Launch> launch(
        String name,
        List<Family> families,
        String rank,
        String size,
        String localRank,
        String localRanks) {
      int own = number(rank, UNKNOWN);
      return Optional.of(
          new Launch(
              name,
              families,
              library(),
              own,
              number(size, UNKNOWN),
              number(localRank, own),
              number(localRanks, UNKNOWN),
              OptionalInt.empty()));
    }

    /** Slurm's plugin for Crays sets PALS's variables too, for the tasks of its own step. */
    boolean slurmImitatesPals() {
      return has("PMI_SIZE")
          ? text("PMI_SIZE").equals(text("SLURM_STEP_NUM_TASKS"))
          : !has("PALS_LOCAL_SIZE");
    }

    Launch srun() {
      return new Launch(
          "srun",
          has("PMI_SIZE") || has("PALS_RANKID")
              ? List.of(Family.MPICH, Family.OPEN_MPI)
              : List.of(Family.OPEN_MPI, Family.MPICH),
          library(),
          number("SLURM_PROCID", 0),
          number("SLURM_STEP_NUM_TASKS", 1),
          number("SLURM_LOCALID", 0),
          tasksOnThisNode(),
          has("SLURM_CPUS_PER_TASK")
              ? OptionalInt.of(number("SLURM_CPUS_PER_TASK", 1))
              : OptionalInt.empty());
    }

    /** Slurm writes {@code 4(x2),3} for four tasks on each of two nodes and three on a third. */
    private int tasksOnThisNode() {
      int node = number("SLURM_NODEID", 0);
      Matcher group = TASKS.matcher(text("SLURM_STEP_TASKS_PER_NODE"));
      while (group.find()) {
        node -= group.group(2) == null ? 1 : Integer.parseInt(group.group(2));
        if (node < 0) {
          return Integer.parseInt(group.group(1));
        }
      }
      return 1;
    }
  }
}
