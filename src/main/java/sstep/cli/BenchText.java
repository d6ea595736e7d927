package sstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sstep.bench.CgTimings;
import sstep.bench.PreconditionerTimings;
import sstep.bench.Sample;
import sstep.bench.TimedMethod;
import sstep.bench.Timing;
import sstep.kernel.fast.Kernel;
import sstep.support.Names;
import sstep.support.Numbers;

/** A benchmark's results for a terminal. */
final class BenchText {
  private BenchText() {}

  static String of(
      CgTimings methods,
      PreconditionerTimings preconditioners,
      Optional<String> command,
      Path folder) {
    return String.format(
        Locale.ROOT,
        """
        %s: n = %d, preconditioner %s, tolerance %s; ranks %d, threads %d, medians of %d
        kernels: %s

        %s

        spread: slowest less fastest. speed-up: over classical CG. break-even: the all-reduce time,
        in microseconds, above which s-step wins on %s.

        Each kernel's %% of the time, and its GB/s (a copy from memory ran at %.0f GB/s):
        %s

        %sThe results are in %s.

        %s%s""",
        methods.matrix().replaceAll("\\p{Cc}", "?"),
        methods.n(),
        methods.settings().preconditioner().label(),
        Numbers.exact(methods.settings().goal().tolerance()),
        methods.ranks(),
        methods.threads(),
        methods.classical().samples().size(),
        methods.kernels(),
        times(methods),
        methods.ranks() == 1
            ? "2 ranks, each with a problem of this size"
            : String.format(
                Locale.ROOT,
                "these %d ranks, where a message took %.1f",
                methods.ranks(),
                1e6 * methods.latency()),
        1e-9 * methods.copyBandwidth(),
        kernels(methods),
        preconditioners(methods, preconditioners),
        folder,
        methods.advice(),
        command
            .map(text -> "\nThe fastest solve was:\n  " + text.replaceAll("\\p{Cc}", "?"))
            .orElse(""));
  }

  static String ofEigs(List<Map<String, Object>> rows, int repeats, Path csv) {
    TextColumns columns = new TextColumns(List.copyOf(rows.get(0).keySet()));
    for (Map<String, Object> row : rows) {
      columns.add(
          row.values().stream()
              .map(cell -> cell instanceof Double x ? number("%.3f", x) : cell.toString())
              .toList());
    }
    return "%s%n%nEach time is a median of %s with a warm JIT; 'sstep eigs' times a first solve.%nWrote %s"
        .formatted(columns.text(), repeats, csv);
  }

  private static String preconditioners(CgTimings methods, PreconditionerTimings preconditioners) {
    if (preconditioners.entries().isEmpty()) {
      return "";
    }
    TextColumns columns =
        new TextColumns(
            List.of(
                "preconditioner",
                "variant",
                "s",
                "outcome",
                "iterations",
                "set-up",
                "seconds",
                "spread"));
    for (PreconditionerTimings.Entry entry : preconditioners.entries()) {
      Sample median = entry.timing().median();
      List<String> cells = name(entry.timing());
      cells.add(0, entry.preconditioner());
      cells.add(Names.of(median.outcome()));
      cells.add(Integer.toString(median.iterations()));
      cells.add(number("%.3g", median.setupSeconds()));
      cells.add(number("%.3g", median.seconds()));
      cells.add(
          entry.timing().samples().size() == 1
              ? "once"
              : number("%.0f%%", 100 * entry.timing().spread()));
      columns.add(cells);
    }
    String versus =
        preconditioners
            .best(methods)
            .flatMap(
                best ->
                    preconditioners
                        .petscsBest()
                        .map(
                            theirs ->
                                String.format(
                                    Locale.ROOT,
                                    "Our best, with %s, has %.2f times the speed of PETSc's best, with %s.\n",
                                    best.preconditioner(),
                                    preconditioners.speedupOverPetsc(best),
                                    theirs.preconditioner())))
            .orElse("");
    return "Each preconditioner; the seconds include the set-up:\n"
        + columns.text()
        + "\n"
        + versus
        + "\n";
  }

  private static String times(CgTimings methods) {
    TextColumns columns =
        new TextColumns(
            List.of(
                "variant",
                "s",
                "outcome",
                "iterations",
                "reductions",
                "ms/iteration",
                "seconds",
                "spread",
                "speed-up",
                "break-even"));
    for (Timing timing : methods.timings()) {
      Sample median = timing.median();
      List<String> cells = name(timing);
      cells.add(Names.of(median.outcome()));
      cells.add(Integer.toString(median.iterations()));
      cells.add(
          timing.method().equals(TimedMethod.PETSC) ? "" : Long.toString(median.reductions()));
      cells.add(number("%.3g", 1e3 * median.secondsPerIteration()));
      cells.add(number("%.3g", median.seconds()));
      cells.add(number("%.0f%%", 100 * timing.spread()));
      cells.add(number("%.2f", methods.speedup(timing)));
      cells.add(number("%.1f", 1e6 * methods.breakEven(timing)));
      columns.add(cells);
    }
    return columns.text();
  }

  private static String kernels(CgTimings methods) {
    List<String> header = new ArrayList<>(List.of("variant", "s"));
    Arrays.stream(Kernel.values()).map(Names::of).forEach(header::add);
    header.add("other");
    TextColumns columns = new TextColumns(header);
    for (Timing timing : methods.timings()) {
      List<String> cells = name(timing);
      double other = 1;
      for (Kernel kernel : Kernel.values()) {
        Timing.Load load = timing.kernels().get(kernel);
        other -= load == null ? 0 : load.share();
        cells.add(
            load == null
                ? ""
                : String.format(
                    Locale.ROOT,
                    "%2.0f%% %4.0f",
                    100 * load.share(),
                    1e-9 * load.bytesPerSecond()));
      }
      cells.add(number("%2.0f%%", 100 * other));
      if (!timing.kernels().isEmpty()) {
        columns.add(cells);
      }
    }
    return columns.text();
  }

  private static List<String> name(Timing timing) {
    int s = timing.method().s();
    return new ArrayList<>(List.of(timing.method().variant(), s == 0 ? "" : Integer.toString(s)));
  }

  private static String number(String format, double value) {
    return Double.isNaN(value)
        ? ""
        : Double.isInfinite(value) ? "never" : String.format(Locale.ROOT, format, value);
  }
}
