package sstep.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sstep.kernel.fast.Kernel;
import sstep.report.Table;
import sstep.solver.engine.SolveSettings;
import sstep.support.Names;

/** A benchmark's findings as a table and as JSON, with the same names in both. */
public final class BenchTables {
  private BenchTables() {}

  /** A row for each method, which repeats the settings so that tables can be joined. */
  public static Table table(Findings findings) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Timing timing : findings.timings()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("matrix", findings.matrix());
      row.putAll(result(findings, timing));
      row.putAll(settings(findings));
      rows.add(row);
    }
    Table.Builder table = Table.builder(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> table.add(new ArrayList<>(row.values())));
    return table.build();
  }

  public static Map<String, @Nullable Object> json(Findings findings) {
    Map<String, @Nullable Object> json = settings(findings);
    json.put(
        "results", findings.timings().stream().map(timing -> result(findings, timing)).toList());
    json.put("advice", findings.advice());
    return json;
  }

  private static Map<String, @Nullable Object> settings(Findings findings) {
    SolveSettings settings = findings.settings();
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("matrix", findings.matrix());
    map.put("n", findings.n());
    map.put("preconditioner", settings.preconditioner().label());
    map.put("tolerance", settings.goal().tolerance());
    map.put("basis", settings.blocks().basis().label());
    map.put("adaptive", settings.blocks().adaptive());
    map.put("replacement", settings.blocks().replacement());
    map.put("ranks", findings.ranks());
    map.put("threads", findings.threads());
    map.put("repeats", findings.classical().samples().size());
    map.put("kernels", findings.kernels());
    map.put("latency_seconds", findings.latency());
    map.put("copy_gb_per_second", 1e-9 * findings.copyBandwidth());
    map.put("scheme", Names.of(settings.blocks().scheme()));
    return map;
  }

  private static Map<String, @Nullable Object> result(Findings findings, Timing timing) {
    Sample median = timing.median();
    boolean ours = !timing.method().equals(Entrant.PETSC);
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("variant", timing.method().variant());
    map.put("s", timing.method().s() == 0 ? null : timing.method().s());
    map.put("outcome", Names.of(median.outcome()));
    map.put("iterations", median.iterations());
    map.put("reductions", ours ? median.reductions() : null);
    map.put("matvecs", ours ? median.matvecs() : null);
    map.put("true_residual", known(median.trueResidual()));
    map.put("seconds", median.seconds());
    map.put("seconds_min", timing.fastest());
    map.put("seconds_max", timing.slowest());
    map.put("setup_seconds", ours ? median.setupSeconds() : null);
    map.put("seconds_per_iteration", known(median.secondsPerIteration()));
    map.put("speedup", known(findings.speedup(timing)));
    map.put("speedup_over_petsc", known(findings.speedupOverPetsc(timing)));
    map.put("break_even_seconds", known(findings.breakEven(timing)));
    map.put("exchange", timing.exchange().map(Names::of).orElse(null));
    for (Kernel kernel : Kernel.values()) {
      Timing.Load load = timing.kernels().get(kernel);
      map.put(Names.of(kernel) + "_share", load == null ? null : load.share());
      map.put(
          Names.of(kernel) + "_gb_per_second", load == null ? null : 1e-9 * load.bytesPerSecond());
    }
    return map;
  }

  static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
