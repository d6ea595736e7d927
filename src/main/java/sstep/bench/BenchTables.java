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

/** A benchmark's methods as a table and as JSON, with the same names in both. */
public final class BenchTables {
  private BenchTables() {}

  /** A row for each method, which repeats the settings so that tables can be joined. */
  public static Table table(CgTimings methods) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Timing timing : methods.timings()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("matrix", methods.matrix());
      row.putAll(result(methods, timing));
      row.putAll(settings(methods));
      rows.add(row);
    }
    Table.Builder table = Table.builder(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> table.add(new ArrayList<>(row.values())));
    return table.build();
  }

  public static Map<String, @Nullable Object> json(CgTimings methods) {
    Map<String, @Nullable Object> json = settings(methods);
    json.put("results", methods.timings().stream().map(timing -> result(methods, timing)).toList());
    json.put("advice", methods.advice());
    return json;
  }

  private static Map<String, @Nullable Object> settings(CgTimings methods) {
    SolveSettings settings = methods.settings();
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("matrix", methods.matrix());
    map.put("n", methods.n());
    map.put("preconditioner", settings.preconditioner().label());
    map.put("tolerance", settings.goal().tolerance());
    map.put("basis", settings.blocks().basis().label());
    map.put("adaptive", settings.blocks().adaptive());
    map.put("replacement", settings.blocks().replacement());
    map.put("ranks", methods.ranks());
    map.put("threads", methods.threads());
    map.put("repeats", methods.classical().samples().size());
    map.put("kernels", methods.kernels());
    map.put("latency_seconds", methods.latency());
    map.put("copy_gb_per_second", 1e-9 * methods.copyBandwidth());
    map.put("scheme", Names.of(settings.blocks().scheme()));
    return map;
  }

  private static Map<String, @Nullable Object> result(CgTimings methods, Timing timing) {
    Sample median = timing.median();
    boolean ours = !timing.method().equals(TimedMethod.PETSC);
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
    map.put("speedup", known(methods.speedup(timing)));
    map.put("speedup_over_petsc", known(methods.speedupOverPetsc(timing)));
    map.put("break_even_seconds", known(methods.breakEven(timing)));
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
