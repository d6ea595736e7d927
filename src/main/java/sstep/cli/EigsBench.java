package sstep.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.ParseResult;
import sstep.bench.EigsBenchmark;
import sstep.experiment.run.EigenProblem;
import sstep.mpi.Job;
import sstep.preconditioner.Preconditioners;
import sstep.report.Csv;
import sstep.solver.eigen.EigenSettings;
import sstep.support.AtomicFiles;
import sstep.support.InputException;
import sstep.support.Json;

/** {@code sstep bench --eigs}. */
record EigsBench(SystemOptions options, EigsOptions wanted, Console console) {
  private static final List<String> LANCZOS_ONLY =
      List.of("--k", "--which", "--mass", "--subspace", "--check-multiplicity", "--inverse");
  private static final List<String> CG_ONLY =
      List.of(
          "--rhs",
          "--initial",
          "--absolute-tolerance",
          "--basis",
          "--interval",
          "--adaptive",
          "--replacement",
          "--scheme",
          "--petsc");

  /** Refuses an option that the chosen benchmark would ignore. */
  static void requireOneKind(ParseResult typed, boolean eigs) {
    for (String option : eigs ? CG_ONLY : LANCZOS_ONLY) {
      if (typed.hasMatchedOption(option)) {
        throw new InputException(option + (eigs ? " is for CG, not for --eigs" : " needs --eigs"));
      }
    }
  }

  /** Collective. Writes the table to {@code csv}, and returns what to print. */
  String run(Job job, EigsBenchmark benchmark, Path csv, boolean json) {
    EigenSettings settings =
        new EigenSettings(
            wanted.goal(
                options.tolerance,
                Collections.max(benchmark.steps()),
                options.iterations,
                options.seed),
            EigenSettings.Variant.MIXED,
            Optional.ofNullable(options.preconditioner).map(Preconditioners::parse),
            options.threads == null ? job.threads() : options.threads);
    if (job.isRoot()) {
      AtomicFiles.requireWritable(csv);
    }
    EigenProblem problem =
        EigenProblem.open(
            wanted.spec(options.matrix, options.nodes, options.exchange, options.partition),
            settings,
            job,
            console.locator(),
            console.notices());
    List<Map<String, Object>> rows = benchmark.run(problem, console.notices(), console.progress());
    if (job.isRoot()) {
      AtomicFiles.write(csv, out -> Csv.write(EigsBenchmark.table(rows), out));
    }
    if (json) {
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("n", problem.matrix().n());
      keys.put("ranks", job.size());
      keys.put("threads", settings.threads());
      keys.put("methods", rows);
      return Json.pretty(keys).strip();
    }
    TextColumns columns = new TextColumns(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> columns.add(row.values().stream().map(EigsBench::cell).toList()));
    return "%s%n%nEach time is a median of %s with a warm JIT; 'sstep eigs' times a first solve.%nWrote %s"
        .formatted(columns.text(), benchmark.repeats(), csv);
  }

  private static String cell(Object value) {
    return value instanceof Double x ? String.format(Locale.ROOT, "%.3f", x) : value.toString();
  }
}
