package sstep.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.control.Goal;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.NearNullSpec;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.run.LinearSystem;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.mpi.Job;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/** The options that {@code solve} and {@code bench} share. They are read as descriptor keys are. */
final class SystemOptions {
  @Parameters(
      index = "0",
      paramLabel = "MATRIX",
      description = "A file, a generator, a catalogued name or a SuiteSparse id.")
  String matrix = "";

  @Option(
      names = "--rhs",
      paramLabel = "B",
      description =
          "ones (the default), a-ones (b = A*1), random, eigen-equal, or a file of one or more columns.")
  String rhs = "ones";

  @Option(names = "--initial", paramLabel = "FILE", description = "The initial guess (default: 0).")
  @Nullable Path initial;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The true relative residual to reach (default: 1e-8).")
  @Nullable String tolerance;

  @Option(
      names = "--absolute-tolerance",
      paramLabel = "T",
      description = "A norm of the true residual that is small enough whatever b is (default: 0).")
  String absoluteTolerance = "0";

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The most iterations (default: 100n, and at least 1000).")
  @Nullable Integer iterations;

  @Option(
      names = "--preconditioner",
      paramLabel = "P",
      description =
          "jacobi (the default), amg, ic, polynomial:D or none. bench takes a list, and by default compares all but none.")
  @Nullable String preconditioner;

  @Mixin NodeOptions nodes;

  @Option(
      names = "--scheme",
      paramLabel = "KIND",
      description =
          "one-sequence (s products a block), two-sequence (2s, the paper's), or auto (the default): one wherever that is sound.")
  String scheme = "auto";

  @Option(
      names = "--basis",
      paramLabel = "BASIS",
      description = "scaled-chebyshev (the default), or any other basis of 'sstep run'.")
  @Nullable String basis;

  @Option(
      names = "--interval",
      paramLabel = "I",
      description = "The basis's interval: ritz (the default), estimated, exact, or LOW,HIGH.")
  String interval = "ritz";

  @Option(
      names = "--adaptive",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description = "End a block early when it amplifies rounding errors (default: true).")
  @Nullable String adaptive;

  @Option(
      names = "--replacement",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description = "Update the residual with a product, to keep it true (default: true).")
  @Nullable String replacement;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of --rhs random (default: 1).")
  String seed = "1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads in each process (default: all cores, shared among a node's ranks).")
  @Nullable Integer threads;

  @Option(
      names = "--exchange",
      paramLabel = "WHEN",
      description =
          "Under MPI, trade ghost rows once a block (deep), for each product (each), or whichever costs less (auto, the default).")
  String exchange = "auto";

  @Option(
      names = "--partition",
      paramLabel = "HOW",
      description =
          "Under MPI, keep the rows' order (none), partition them (metis, bisection), or do so if the order has many ghosts (auto, the default).")
  String partition = "auto";

  /** A system with the first of some preconditioners, and what multigrid knows of its nodes. */
  record Opened(
      LinearSystem system, List<Preconditioner> preconditioners, NearNullSpace nearNull) {}

  /** Checks the options, and then opens the matrix. */
  LinearSystem open(Job job, Console console, CgVariant variant, OptionalInt s) {
    return open(job, console, variant, s, List.of(SolveSettings.defaults().preconditioner()))
        .system();
  }

  /** The same; if there are several {@code usual} preconditioners, the option may be a list too. */
  Opened open(
      Job job, Console console, CgVariant variant, OptionalInt s, List<Preconditioner> usual) {
    SolveSettings defaults = SolveSettings.defaults();
    Map<String, List<String>> keys = new HashMap<>();
    put(keys, "method", null, "cg");
    put(keys, "name", null, "solve");
    put(keys, "precision", null, "mixed");
    put(keys, "matrix", null, matrix);
    put(keys, "rhs", null, rhs);
    put(keys, "interval", null, interval);
    put(keys, "seed", null, seed);
    put(keys, "tolerance", tolerance, defaults.goal().tolerance());
    put(keys, "basis", basis, defaults.blocks().basis().label());
    put(
        keys,
        "preconditioner",
        preconditioner,
        String.join(",", usual.stream().map(Preconditioner::label).toList()));
    put(keys, "block-size", nodes.blockSize, "none");
    put(keys, "coordinates", nodes.coordinates, "none");
    put(keys, "near-null-space", nodes.nearNullSpace, "none");
    put(keys, "adaptive", adaptive, defaults.blocks().adaptive());
    put(keys, "replacement", replacement, defaults.blocks().replacement());
    Descriptor typed = Descriptors.fromOptions(Overrides.of(keys, Path.of("")));
    SolveSettings settings =
        new SolveSettings(
            variant,
            new BlockSettings(
                s.orElse(defaults.blocks().s()),
                one("--basis", typed.bases()),
                Optional.empty(),
                one("--adaptive", typed.adaptive()),
                replaces(one("--replacement", typed.replacement())),
                Names.choose("scheme", scheme, Scheme.class)),
            false,
            usual.size() > 1
                ? typed.preconditioners().get(0)
                : one("--preconditioner", typed.preconditioners()),
            new Goal(
                typed
                    .tolerance()
                    .orElseThrow(() -> new InputException("--tolerance: a solve needs one")),
                TypedNumbers.real("--absolute-tolerance", absoluteTolerance),
                iterations == null ? OptionalInt.empty() : OptionalInt.of(iterations)),
            threads == null ? job.threads() : threads);
    Exchange choice = Names.choose("exchange", exchange, Exchange.class);
    LinearSystem.Spec spec =
        new LinearSystem.Spec(
            one("MATRIX", typed.matrices()),
            typed.vector(),
            typed.seed(),
            Optional.ofNullable(initial),
            typed.interval(),
            choice,
            Names.choose("partition", partition, Partitioning.class),
            n -> nearNull(typed, n, console),
            s.isEmpty());
    LinearSystem system =
        LinearSystem.open(spec, settings, job, console.locator(), console.notices());
    NearNullSpace nearNull = system.nearNull();
    return new Opened(
        system, typed.preconditioners().stream().map(p -> p.with(nearNull)).toList(), nearNull);
  }

  private static NearNullSpace nearNull(Descriptor typed, int n, Console console) {
    if (typed.preconditioners().contains(Preconditioners.AMG)) {
      return typed.nearNull().resolve(typed.matrices().get(0), n, console.notices());
    }
    if (!typed.nearNull().equals(NearNullSpec.NONE)) {
      console.notices().notice(NearNullSpec.UNUSED);
    }
    return NearNullSpace.CONSTANT;
  }

  private static void put(
      Map<String, List<String>> keys, String key, @Nullable String given, Object otherwise) {
    keys.put(key, List.of(given == null ? otherwise.toString() : given));
  }

  private static <T> T one(String option, List<T> values) {
    if (values.size() != 1) {
      throw new InputException(option + " takes one value here; 'sstep run' compares several");
    }
    return values.get(0);
  }

  private static boolean replaces(Replacement kind) {
    if (kind == Replacement.CARSON_DEMMEL) {
      throw new InputException(
          "--replacement is true or false here; carson-demmel is for 'sstep run'");
    }
    return kind == Replacement.EVERY_BLOCK;
  }
}
