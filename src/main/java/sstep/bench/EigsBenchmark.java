package sstep.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sstep.experiment.run.EigenProblem;
import sstep.krylov.eigen.EigenListener;
import sstep.report.Table;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenSettings;
import sstep.support.Names;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * Times classical, uniform and mixed Lanczos on one eigenproblem. After a round that warms up the
 * JIT, the methods take turns, so that a change in the machine's load meets them all alike.
 *
 * @param steps the values of s, ascending
 */
public record EigsBenchmark(List<Integer> steps, int repeats) {
  private static final List<String> COLUMNS =
      List.of(
          "variant",
          "s",
          "outcome",
          "iterations",
          "blocks",
          "matvecs",
          "reductions",
          "seconds",
          "spread",
          "speedup");

  /** Collective. For each method the columns above, where the seconds are a median. */
  public List<Map<String, Object>> run(EigenProblem problem, Notices notices, Progress progress) {
    List<EigenSettings> methods = new ArrayList<>();
    methods.add(problem.settings().with(EigenSettings.Variant.CLASSICAL, 1));
    for (int s : steps) {
      methods.add(problem.settings().with(EigenSettings.Variant.UNIFORM, s));
      methods.add(problem.settings().with(EigenSettings.Variant.MIXED, s));
    }
    double[][] seconds = new double[methods.size()][repeats];
    List<List<Object>> work = new ArrayList<>();
    try (Progress.Task task = progress.start("timing", (repeats + 1L) * methods.size())) {
      for (int round = 0; round <= repeats; round++) {
        task.status(round == 0 ? "warming up" : "round " + round + " of " + repeats);
        for (int m = 0; m < methods.size(); m++) {
          long before = problem.distribution().slice().communicator().collectives();
          EigenAnswer answer =
              problem
                  .with(methods.get(m))
                  .solve(round + m == 0 ? notices : Notices.IGNORED, EigenListener.NONE);
          if (round == 0) {
            work.add(work(methods.get(m), answer, before));
          } else {
            seconds[m][round - 1] = answer.seconds();
          }
          task.advance(1);
        }
      }
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    return IntStream.range(0, methods.size())
        .mapToObj(m -> row(work.get(m), seconds[m], seconds[0][repeats / 2]))
        .toList();
  }

  private static List<Object> work(EigenSettings method, EigenAnswer answer, long before) {
    return List.of(
        Names.of(method.variant()),
        method.goal().s(),
        Names.of(answer.outcome()),
        answer.iterations(),
        answer.blocks(),
        answer.matvecs(),
        answer.reductions() - before);
  }

  private Map<String, Object> row(List<Object> work, double[] sorted, double classical) {
    double median = sorted[repeats / 2];
    List<Object> cells = new ArrayList<>(work);
    cells.addAll(List.of(median, (sorted[repeats - 1] - sorted[0]) / median, classical / median));
    Map<String, Object> row = new LinkedHashMap<>();
    IntStream.range(0, COLUMNS.size()).forEach(c -> row.put(COLUMNS.get(c), cells.get(c)));
    return row;
  }

  public static Table table(List<Map<String, Object>> rows) {
    Table.Builder table = Table.builder(COLUMNS);
    rows.forEach(row -> table.add(List.copyOf(row.values())));
    return table.build();
  }
}
