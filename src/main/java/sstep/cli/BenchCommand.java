package sstep.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sstep.bench.BenchFigure;
import sstep.bench.BenchTables;
import sstep.bench.CgBenchmark;
import sstep.bench.CgTimings;
import sstep.bench.EigsBenchmark;
import sstep.bench.PreconditionerBenchmark;
import sstep.bench.PreconditionerTimings;
import sstep.bench.TimedMethod;
import sstep.experiment.descriptor.KeyValues;
import sstep.experiment.overview.ShellCommand;
import sstep.io.InputFiles;
import sstep.job.Arguments;
import sstep.job.EigenProblem;
import sstep.job.Environment;
import sstep.job.JobOption;
import sstep.job.JobOptions;
import sstep.job.LinearSystem;
import sstep.job.Outputs;
import sstep.kernel.distributed.Exchange;
import sstep.mpi.Job;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.report.Csv;
import sstep.report.render.ImageFormat;
import sstep.report.render.NoFontException;
import sstep.report.render.Output;
import sstep.solver.engine.CgVariant;
import sstep.support.AtomicFiles;
import sstep.support.InputException;
import sstep.support.Json;

/** {@code sstep bench}. */
@Command(
    name = "bench",
    description = "Time the CG methods and the preconditioners on a matrix, and say what to use.",
    footer = {
      "",
      "Each time is the median of whole solves, set-up included, after the JIT has warmed up.",
      "Under MPI the rows are shared out beforehand, and GB/s are those of one rank.",
      "",
      "Examples:",
      "  sstep bench poisson3d:grid=64",
      "  sstep bench A.mtx --s 4,8 --rhs b.mtx --json",
      "  sstep bench poisson3d:grid=40 --eigs --k 10",
      "  mpirun -n 4 --bind-to none sstep bench poisson3d:grid=64"
    })
final class BenchCommand implements Callable<Integer> {
  private static final int MOST_REPEATS = 1000;

  private static final List<JobOption<?>> OF_CG = shared(JobOption.Command.SOLVE);
  private static final List<JobOption<?>> OF_LANCZOS = shared(JobOption.Command.EIGS);

  @Option(
      names = "--preconditioner",
      paramLabel = "P,...",
      description =
          "Those to compare; the CG methods are timed with the first (default: jacobi,ic,polynomial,amg). With --eigs, one.")
  @Nullable String preconditioner;

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "The values of s to try, each from 1 to 64 (default: 2,4,8,16).")
  @Nullable List<String> steps;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "The timed solves of each method (default: 5).")
  int repeats = 5;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "bench.csv and the figure go to DIR/bench-MATRIX/ (default: results).")
  Path out = Path.of("results");

  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(
      names = "--petsc",
      paramLabel = "PROGRAM",
      description = "Time PETSc's KSPCG too, through bench/petsc.sh ('make bench' does).")
  @Nullable Path petsc;

  @Option(
      names = "--eigs",
      description = "Time the Lanczos of 'sstep eigs' in place of CG (default s: 8,16,32).")
  boolean eigs;

  @Spec CommandSpec spec;
  @Mixin FigureOptions figures;
  @Mixin Console console;

  static void addOptions(CommandSpec command) {
    CommandOptions.add(command, JobOption.Command.SOLVE, OF_CG);
    CommandOptions.add(command, JobOption.Command.EIGS, OF_LANCZOS);
  }

  /** A command's options, but for its outputs and what a benchmark varies. */
  private static List<JobOption<?>> shared(JobOption.Command command) {
    return JobOptions.of(command).stream()
        .filter(option -> option.kind() != JobOption.Kind.OUTPUT)
        .filter(option -> !List.of("s", "variant", "preconditioner").contains(option.name()))
        .toList();
  }

  @Override
  public Integer call() {
    return Job.run(job -> bench(console.environment(job)));
  }

  private int bench(Environment environment) {
    if (repeats < 1 || repeats > MOST_REPEATS) {
      throw new InputException("--repeats must be from 1 to " + MOST_REPEATS + ", not " + repeats);
    }
    List<JobOption<?>> options = eigs ? OF_LANCZOS : OF_CG;
    List<String> ignored = new ArrayList<>(eigs ? List.of("--petsc") : List.of());
    (eigs ? OF_CG : OF_LANCZOS)
        .stream()
            .filter(other -> !options.contains(other))
            .forEach(other -> ignored.add(other.flag()));
    for (String option : ignored) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InputException(option + (eigs ? " is for CG, not for --eigs" : " needs --eigs"));
      }
    }
    List<String> usual = List.of(eigs ? "8,16,32" : "2,4,8,16");
    List<Integer> s =
        KeyValues.steps(Objects.requireNonNullElse(steps, usual)).stream().sorted().toList();
    if (s.isEmpty()) {
      throw new InputException("--s: bench needs at least one value");
    }
    Arguments given =
        CommandOptions.given(spec, options).with(JobOptions.S, Collections.max(s).toString());
    console.out().println(eigs ? lanczos(given, s, environment) : cg(given, s, environment));
    console.out().flush();
    return Exit.DONE;
  }

  private String lanczos(Arguments given, List<Integer> s, Environment environment) {
    Path csv = checkedFolder(given, List.of("eigs.csv"), environment).resolve("eigs.csv");
    EigenProblem problem =
        EigenProblem.open(
            preconditioner == null ? given : given.with(JobOptions.PRECONDITIONER, preconditioner),
            environment);
    List<Map<String, Object>> rows = new EigsBenchmark(s, repeats).run(problem, environment);
    if (environment.job().isRoot()) {
      AtomicFiles.write(csv, table -> Csv.write(EigsBenchmark.table(rows), table));
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("n", problem.rows().n());
    keys.put("ranks", environment.job().size());
    keys.put("threads", problem.settings().threads());
    keys.put("methods", rows);
    return json ? Json.pretty(keys).strip() : BenchText.ofEigs(rows, repeats, csv);
  }

  private String cg(Arguments given, List<Integer> s, Environment environment) {
    Job job = environment.job();
    requireUsablePetsc(given, job);
    Output output = figures.output();
    List<Preconditioner> compared =
        KeyValues.preconditioners(
            Objects.requireNonNullElse(preconditioner, "jacobi,ic,polynomial,amg"));
    LinearSystem system =
        LinearSystem.open(
            given.with(JobOptions.PRECONDITIONER, compared.get(0).label()), environment, compared);
    int columns = system.vectors().b().size();
    if (columns > 1) {
      throw new InputException("--rhs: bench takes one right-hand side, not " + columns);
    }
    List<String> names = new ArrayList<>(List.of("bench.csv", "preconditioners.csv"));
    Stream.of(ImageFormat.values()).forEach(format -> names.add("figure." + format.extension()));
    Path folder = checkedFolder(given, names, environment);
    Exchange exchange = given.get(JobOptions.EXCHANGE).orElse(Exchange.AUTO);
    CgBenchmark benchmark = new CgBenchmark(s, repeats, exchange, Optional.ofNullable(petsc));
    CgTimings methods = benchmark.run(label(given), system, environment);
    PreconditionerTimings preconditioners =
        new PreconditionerBenchmark(benchmark, compared)
            .run(system, fastestS(methods), environment);
    if (job.isRoot()) {
      write(methods, preconditioners, output, folder);
    }
    Optional<String> command = preconditioners.best(methods).map(best -> command(best, given, job));
    Map<String, @Nullable Object> keys = BenchTables.json(methods);
    keys.put("preconditioners", preconditioners.rows());
    keys.put("command", command.orElse(null));
    return json
        ? Json.pretty(keys).strip()
        : BenchText.of(methods, preconditioners, command, folder);
  }

  private static String label(Arguments given) {
    return given.get(JobOptions.MATRIX).orElseThrow().label();
  }

  /** The folder for the results, once it is known that these files can be written there. */
  private Path checkedFolder(Arguments given, List<String> files, Environment environment) {
    String name = "bench-" + label(given).replaceAll("[^\\p{L}\\p{N}._+-]+", "-");
    Path folder = out.resolve(name.substring(0, Math.min(name.length(), 80)));
    if (environment.job().isRoot()) {
      InputFiles inputs = Outputs.files(given, environment.locator());
      files.forEach(file -> inputs.requireKept("--out:", folder.resolve(file)));
      AtomicFiles.requireWritable(folder.resolve(files.get(0)));
    }
    return folder;
  }

  private static int fastestS(CgTimings methods) {
    return Collections.min(
            methods.of(CgVariant.MIXED), Comparator.comparingDouble(t -> t.median().seconds()))
        .method()
        .s();
  }

  /** The solve that repeats an entry, with the options that described the system here. */
  private String command(PreconditionerTimings.Entry entry, Arguments given, Job job) {
    List<String> words = new ArrayList<>();
    if (job.size() > 1) {
      words.addAll(List.of("mpirun", "-n", Integer.toString(job.size()), "--bind-to", "none"));
    }
    TimedMethod method = entry.timing().method();
    String typed = String.valueOf(given.values().get(JobOptions.MATRIX));
    String matrix = typed.matches("(?s)[-@].*") ? "./" + typed : typed;
    words.addAll(
        List.of(
            "sstep",
            "solve",
            matrix,
            "--preconditioner",
            entry.preconditioner(),
            "--variant",
            method.variant()));
    if (method.s() > 0) {
      words.addAll(List.of("--s", Integer.toString(method.s())));
    }
    List<JobOption<?>> dropped = new ArrayList<>(List.of(JobOptions.MATRIX, JobOptions.S));
    if (!entry.preconditioner().equals(Preconditioners.AMG.label())) {
      dropped.addAll(
          List.of(
              JobOptions.BLOCK_SIZE,
              JobOptions.COORDINATES,
              JobOptions.NEAR_NULL_SPACE,
              JobOptions.NODE_MAP));
    }
    given
        .without(dropped::contains)
        .values()
        .forEach((option, text) -> words.add(option.flag() + "=" + text));
    return words.stream().map(ShellCommand::quote).collect(Collectors.joining(" "));
  }

  private void requireUsablePetsc(Arguments given, Job job) {
    if (petsc != null && (job.size() > 1 || given.has(JobOptions.INITIAL))) {
      throw new InputException(
          "--petsc starts its own ranks, from x = 0: use it without mpirun and without --initial");
    }
    if (petsc != null && !(Files.isRegularFile(petsc) && Files.isExecutable(petsc))) {
      throw new InputException("--petsc: " + petsc + " is not a program; try bench/petsc.sh");
    }
  }

  private void write(
      CgTimings methods, PreconditionerTimings preconditioners, Output output, Path folder) {
    try (AtomicFiles files = AtomicFiles.batch()) {
      files.add(folder.resolve("bench.csv"), csv -> Csv.write(BenchTables.table(methods), csv));
      Path compared = folder.resolve("preconditioners.csv");
      if (preconditioners.entries().isEmpty()) {
        files.remove(compared);
      } else {
        files.add(compared, csv -> Csv.write(preconditioners.table(), csv));
      }
      draw(methods, output, folder, files);
      files.commit();
    }
  }

  /** A figure of an earlier run never stays beside this run's table. */
  private void draw(CgTimings methods, Output output, Path folder, AtomicFiles files) {
    Map<ImageFormat, byte[]> images = Map.of();
    try {
      images = output.render(BenchFigure.of(methods));
    } catch (NoFontException e) {
      console.notices().notice(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      console.notices().notice("the heap is too small for the figure; raise it with SSTEP_HEAP");
    }
    for (ImageFormat format : ImageFormat.values()) {
      Path file = folder.resolve("figure." + format.extension());
      byte[] image = images.get(format);
      if (image == null) {
        files.remove(file);
      } else {
        files.add(file, stream -> stream.write(image));
      }
    }
  }
}
