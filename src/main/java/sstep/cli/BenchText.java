package sstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sstep.bench.Entrant;
import sstep.bench.Findings;
import sstep.bench.Sample;
import sstep.bench.Standings;
import sstep.bench.Timing;
import sstep.kernel.fast.Kernel;
import sstep.support.Names;
import sstep.support.Numbers;

/** A benchmark's findings for a terminal. */
final class BenchText {
  private BenchText() {}

  static String of(Findings findings, Standings standings, Optional<String> command, Path folder) {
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
        findings.matrix().replaceAll("\\p{Cc}", "?"),
        findings.n(),
        findings.settings().preconditioner().label(),
        Numbers.exact(findings.settings().goal().tolerance()),
        findings.ranks(),
        findings.threads(),
        findings.classical().samples().size(),
        findings.kernels(),
        times(findings),
        findings.ranks() == 1
            ? "2 ranks, each with a problem of this size"
            : String.format(
                Locale.ROOT,
                "these %d ranks, where a message took %.1f",
                findings.ranks(),
                1e6 * findings.latency()),
        1e-9 * findings.copyBandwidth(),
        kernels(findings),
        preconditioners(findings, standings),
        folder,
        findings.advice(),
        command
            .map(text -> "\nThe fastest solve was:\n  " + text.replaceAll("\\p{Cc}", "?"))
            .orElse(""));
  }

  private static String preconditioners(Findings findings, Standings standings) {
    if (standings.entries().isEmpty()) {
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
    for (Standings.Entry entry : standings.entries()) {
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
        standings
            .best(findings)
            .flatMap(
                best ->
                    standings
                        .petscsBest()
                        .map(
                            theirs ->
                                String.format(
                                    Locale.ROOT,
                                    "Our best, with %s, has %.2f times the speed of PETSc's best, with %s.\n",
                                    best.preconditioner(),
                                    standings.speedupOverPetsc(best),
                                    theirs.preconditioner())))
            .orElse("");
    return "Each preconditioner; the seconds include the set-up:\n"
        + columns.text()
        + "\n"
        + versus
        + "\n";
  }

  private static String times(Findings findings) {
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
    for (Timing timing : findings.timings()) {
      Sample median = timing.median();
      List<String> cells = name(timing);
      cells.add(Names.of(median.outcome()));
      cells.add(Integer.toString(median.iterations()));
      cells.add(timing.method().equals(Entrant.PETSC) ? "" : Long.toString(median.reductions()));
      cells.add(number("%.3g", 1e3 * median.secondsPerIteration()));
      cells.add(number("%.3g", median.seconds()));
      cells.add(number("%.0f%%", 100 * timing.spread()));
      cells.add(number("%.2f", findings.speedup(timing)));
      cells.add(number("%.1f", 1e6 * findings.breakEven(timing)));
      columns.add(cells);
    }
    return columns.text();
  }

  private static String kernels(Findings findings) {
    List<String> header = new ArrayList<>(List.of("variant", "s"));
    Arrays.stream(Kernel.values()).map(Names::of).forEach(header::add);
    header.add("other");
    TextColumns columns = new TextColumns(header);
    for (Timing timing : findings.timings()) {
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
