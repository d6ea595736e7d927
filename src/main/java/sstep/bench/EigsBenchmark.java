package sstep.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import sstep.job.EigenProblem;
import sstep.job.Environment;
import sstep.krylov.eigen.EigenListener;
import sstep.report.Table;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenSettings;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * Times classical, uniform and mixed Lanczos on one eigenproblem. A first round warms up the JIT,
 * and counts the work.
 *
 * @param steps the values of s, ascending
 */
public record EigsBenchmark(List<Integer> steps, int repeats) {
  /** Collective. A row for each method, whose seconds are a median. */
  public List<Map<String, Object>> run(EigenProblem problem, Environment environment) {
    List<EigenSettings> methods = new ArrayList<>();
    methods.add(problem.settings().with(EigenSettings.Variant.CLASSICAL, 1));
    for (int s : steps) {
      methods.add(problem.settings().with(EigenSettings.Variant.UNIFORM, s));
      methods.add(problem.settings().with(EigenSettings.Variant.MIXED, s));
    }
    List<Supplier<Map<String, Object>>> searches = new ArrayList<>();
    methods.forEach(method -> searches.add(() -> search(problem, method, environment.notices())));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (List<Map<String, Object>> runs :
        new Rounds("timing", repeats + 1, environment).run(searches)) {
      double[] sorted =
          runs.stream().skip(1).mapToDouble(EigsBenchmark::seconds).sorted().toArray();
      double median = sorted[repeats / 2];
      Map<String, Object> row = runs.get(0);
      rows.add(row);
      row.put("seconds", median);
      row.put("spread", (sorted[repeats - 1] - sorted[0]) / median);
      row.put("speedup", seconds(rows.get(0)) / median);
    }
    return rows;
  }

  private static Map<String, Object> search(
      EigenProblem problem, EigenSettings method, Notices notices) {
    long before = problem.rows().operator().communicator().collectives();
    EigenAnswer answer = problem.search(method, notices, EigenListener.NONE);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("variant", Names.of(method.variant()));
    row.put("s", method.goal().s());
    row.put("outcome", Names.of(answer.outcome()));
    row.put("iterations", answer.iterations());
    row.put("blocks", answer.blocks());
    row.put("matvecs", answer.matvecs());
    row.put("reductions", answer.reductions() - before);
    row.put("seconds", answer.seconds());
    return row;
  }

  private static double seconds(Map<String, Object> row) {
    return (Double) Objects.requireNonNull(row.get("seconds"));
  }

  public static Table table(List<Map<String, Object>> rows) {
    Table.Builder table = Table.builder(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> table.add(List.copyOf(row.values())));
    return table.build();
  }
}
