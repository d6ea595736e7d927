package sstep.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import sstep.bench.BenchFigure;
import sstep.bench.BenchTables;
import sstep.bench.Benchmark;
import sstep.bench.EigsBenchmark;
import sstep.bench.Entrant;
import sstep.bench.Findings;
import sstep.bench.Race;
import sstep.bench.Standings;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.overview.ShellCommand;
import sstep.experiment.run.LinearSystem;
import sstep.io.collection.MatrixSpec;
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
import sstep.support.Names;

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

  /** The methods are compared with the first. */
  private static final List<Preconditioner> USUAL =
      List.of(
          Preconditioners.JACOBI,
          Preconditioners.IC,
          Preconditioners.POLYNOMIAL,
          Preconditioners.AMG);

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "The values of s to try, each from 1 to 64 (default: 2,4,8,16).")
  List<String> steps = List.of("2,4,8,16");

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
  @Mixin EigsOptions wanted;
  @Mixin SystemOptions options;
  @Mixin FigureOptions figures;
  @Mixin Console console;

  @Override
  public Integer call() {
    return Job.run(this::bench);
  }

  private int bench(Job job) {
    if (!job.isRoot()) {
      console.mute();
    }
    ParseResult typed = spec.commandLine().getParseResult();
    EigsBench.requireOneKind(typed, eigs);
    if (eigs && !typed.hasMatchedOption("--s")) {
      steps = List.of("8,16,32");
    }
    Benchmark benchmark = benchmark(job);
    if (eigs) {
      EigsBenchmark lanczos = new EigsBenchmark(benchmark.steps(), repeats);
      console
          .out()
          .println(
              new EigsBench(options, wanted, console)
                  .run(job, lanczos, folder().resolve("eigs.csv"), json));
      console.out().flush();
      return Exit.DONE;
    }
    Output output = figures.output();
    int largest = benchmark.steps().get(benchmark.steps().size() - 1);
    SystemOptions.Opened opened =
        options.open(job, console, CgVariant.MIXED, OptionalInt.of(largest), USUAL);
    LinearSystem system = opened.system();
    if (system.b().size() > 1) {
      throw new InputException("--rhs: bench takes one right-hand side, not " + system.b().size());
    }
    String label = label();
    Path folder = folder();
    Path csv = folder.resolve("bench.csv");
    if (job.isRoot()) {
      AtomicFiles.requireWritable(csv);
    }
    Findings findings = benchmark.run(label, system, job, console.notices(), console.progress());
    Standings standings =
        new Race(benchmark, opened.preconditioners())
            .run(system, fastestS(findings), job, console.notices(), console.progress());
    if (job.isRoot()) {
      try (AtomicFiles files = AtomicFiles.batch()) {
        files.add(csv, table -> Csv.write(BenchTables.table(findings), table));
        Path compared = folder.resolve("preconditioners.csv");
        if (standings.entries().isEmpty()) {
          files.remove(compared);
        } else {
          files.add(compared, table -> Csv.write(standings.table(), table));
        }
        draw(findings, output, folder, files);
        files.commit();
      }
    }
    Optional<String> command = standings.best(findings).map(best -> command(best, job));
    Map<String, @Nullable Object> keys = BenchTables.json(findings);
    keys.put("preconditioners", standings.rows());
    keys.put("command", command.orElse(null));
    console
        .out()
        .println(
            json ? Json.pretty(keys).strip() : BenchText.of(findings, standings, command, folder));
    console.out().flush();
    return Exit.DONE;
  }

  private String label() {
    return MatrixSpec.parse(options.matrix, Path.of("")).label();
  }

  private Path folder() {
    String name = "bench-" + label().replaceAll("[^\\p{L}\\p{N}._+-]+", "-");
    return out.resolve(name.substring(0, Math.min(name.length(), 80)));
  }

  private static int fastestS(Findings findings) {
    return Collections.min(
            findings.of(CgVariant.MIXED), Comparator.comparingDouble(t -> t.median().seconds()))
        .method()
        .s();
  }

  /** The solve that repeats an entry, with the options that described the system here. */
  private String command(Standings.Entry entry, Job job) {
    List<String> words = new ArrayList<>();
    if (job.size() > 1) {
      words.addAll(List.of("mpirun", "-n", Integer.toString(job.size()), "--bind-to", "none"));
    }
    Entrant method = entry.timing().method();
    String matrix = options.matrix.matches("(?s)[-@].*") ? "./" + options.matrix : options.matrix;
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
    List<String> dropped =
        entry.preconditioner().equals(Preconditioners.AMG.label())
            ? List.of("--preconditioner")
            : List.of("--preconditioner", "--block-size", "--coordinates", "--near-null-space");
    for (OptionSpec option : CommandSpec.forAnnotatedObject(new SystemOptions()).options()) {
      String name = option.longestName();
      if (!dropped.contains(name)) {
        Objects.requireNonNull(spec.findOption(name))
            .stringValues()
            .forEach(value -> words.add(name + "=" + value));
      }
    }
    return words.stream().map(ShellCommand::quote).collect(Collectors.joining(" "));
  }

  private Benchmark benchmark(Job job) {
    if (repeats < 1 || repeats > MOST_REPEATS) {
      throw new InputException("--repeats must be from 1 to " + MOST_REPEATS + ", not " + repeats);
    }
    if (petsc != null && (job.size() > 1 || options.initial != null)) {
      throw new InputException(
          "--petsc starts its own ranks, from x = 0: use it without mpirun and without --initial");
    }
    if (petsc != null && !(Files.isRegularFile(petsc) && Files.isExecutable(petsc))) {
      throw new InputException("--petsc: " + petsc + " is not a program; try bench/petsc.sh");
    }
    // s is read as the descriptor's key is, ranges and all.
    Map<String, List<String>> keys =
        Map.of(
            "method",
            List.of("cg"),
            "name",
            List.of("bench"),
            "matrix",
            List.of("strakos"),
            "s",
            steps);
    List<Integer> values = Descriptors.fromOptions(Overrides.of(keys, Path.of(""))).s();
    return new Benchmark(
        values.stream().sorted().toList(),
        repeats,
        Names.choose("exchange", options.exchange, Exchange.class),
        Optional.ofNullable(petsc));
  }

  /** A figure of an earlier run never stays beside this run's table. */
  private void draw(Findings findings, Output output, Path folder, AtomicFiles files) {
    Map<ImageFormat, byte[]> images = Map.of();
    try {
      images = output.render(BenchFigure.of(findings));
    } catch (NoFontException e) {
      console.notices().notice(String.valueOf(e.getMessage()));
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
