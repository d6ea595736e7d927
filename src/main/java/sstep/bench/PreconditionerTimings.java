package sstep.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.report.Table;
import sstep.support.Names;

/** The times of several preconditioners on one system; none if only one was asked for. */
public record PreconditionerTimings(List<Entry> entries) {
  /** One method with one preconditioner, ours or PETSc's. */
  public record Entry(String preconditioner, Timing timing) {
    public boolean isOurs() {
      return !timing.method().equals(TimedMethod.PETSC);
    }

    public double seconds() {
      return timing.median().seconds();
    }
  }

  /** The fastest of ours that reached the tolerance, here or among the CG methods. */
  public Optional<Entry> best(CgTimings methods) {
    List<Entry> all = new ArrayList<>(entries);
    String first = methods.settings().preconditioner().label();
    methods.timings().forEach(timing -> all.add(new Entry(first, timing)));
    return fastest(all, true);
  }

  public Optional<Entry> petscsBest() {
    return fastest(entries, false);
  }

  private static Optional<Entry> fastest(List<Entry> entries, boolean ours) {
    return entries.stream()
        .filter(entry -> entry.isOurs() == ours && entry.timing.median().converged())
        .min(Comparator.comparingDouble(Entry::seconds));
  }

  /** How many times as fast as PETSc's best; NaN unless both converged. */
  public double speedupOverPetsc(Entry entry) {
    return petscsBest()
        .filter(best -> entry.timing.median().converged())
        .map(best -> best.seconds() / entry.seconds())
        .orElse(Double.NaN);
  }

  public List<Map<String, @Nullable Object>> rows() {
    return entries.stream().map(this::row).toList();
  }

  public Table table() {
    List<Map<String, @Nullable Object>> rows = rows();
    Table.Builder table = Table.builder(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> table.add(new ArrayList<>(row.values())));
    return table.build();
  }

  private Map<String, @Nullable Object> row(Entry entry) {
    Timing timing = entry.timing;
    Sample median = timing.median();
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("preconditioner", entry.preconditioner);
    row.put("variant", timing.method().variant());
    row.put("s", timing.method().s() == 0 ? null : timing.method().s());
    row.put("outcome", Names.of(median.outcome()));
    row.put("iterations", median.iterations());
    row.put("true_residual", BenchTables.known(median.trueResidual()));
    row.put("seconds", median.seconds());
    row.put("seconds_min", timing.fastest());
    row.put("seconds_max", timing.slowest());
    row.put("setup_seconds", median.setupSeconds());
    row.put("repeats", timing.samples().size());
    row.put("speedup_over_petsc", BenchTables.known(speedupOverPetsc(entry)));
    return row;
  }
}
