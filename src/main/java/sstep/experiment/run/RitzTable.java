package sstep.experiment.run;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sstep.analysis.Bounds;
import sstep.analysis.RitzValue;
import sstep.basis.Interval;
import sstep.experiment.descriptor.Method;
import sstep.report.Table;

/**
 * The columns and the table of {@code measure: ritz}.
 *
 * @param ends [λ_min, λ_max], if they are known exactly
 */
record RitzTable(
    Run run, Method method, NavigableMap<Integer, List<RitzValue>> steps, Optional<Interval> ends)
    implements Extra {

  @Override
  public void addToHistory(Row row, int iteration) {
    addExtremes(row, steps.getOrDefault(iteration, List.of()));
  }

  @Override
  public void addToSummary(Row row) {
    List<RitzValue> last = steps.isEmpty() ? List.of() : steps.lastEntry().getValue();
    addExtremes(row, last);
    if (method == Method.LANCZOS) {
      row.put("ritz_violations", count(RitzValue::violatesItsBound))
          .append("ritz_stabilised", count(RitzValue::stabilised))
          .append("ritz_informative", count(RitzValue::informative));
    }
  }

  @Override
  public Map<String, Table> tables() {
    List<Map.Entry<Integer, RitzValue>> values =
        steps.entrySet().stream()
            .flatMap(step -> step.getValue().stream().map(value -> Map.entry(step.getKey(), value)))
            .toList();
    Row header = row(0, new RitzValue(0, 0, 0, 0, 0, 0, Optional.empty()));
    return Map.of("ritz", Row.table(header, values, e -> row(e.getKey(), e.getValue())));
  }

  private void addExtremes(Row row, List<RitzValue> values) {
    Optional<RitzValue> low = values.stream().reduce((larger, smaller) -> smaller);
    Optional<RitzValue> high = values.stream().findFirst();
    BiConsumer<String, @Nullable Double> errors = method == Method.LANCZOS ? row::put : row::append;
    errors.accept(
        "ritz_min_error", low.flatMap(v -> ends.map(e -> error(v, e.low(), e))).orElse(null));
    errors.accept(
        "ritz_max_error", high.flatMap(v -> ends.map(e -> error(v, e.high(), e))).orElse(null));
    row.append("ritz_min_residual", low.map(RitzValue::residual).orElse(null))
        .append("ritz_max_residual", high.map(RitzValue::residual).orElse(null));
    boolean known = high.filter(value -> !Double.isNaN(value.residual())).isPresent();
    row.append("ritz_copies", known ? values.stream().filter(v -> v.copyOf() > 0).count() : null);
  }

  private static double error(RitzValue value, double eigenvalue, Interval ends) {
    return Math.abs(value.value() - eigenvalue) / ends.magnitude();
  }

  /** Empty if no distance is known, for then nothing was put to the test. */
  private @Nullable Long count(Predicate<RitzValue> test) {
    return steps.isEmpty() || ends.isEmpty()
        ? null
        : steps.values().stream().flatMap(List::stream).filter(test).count();
  }

  private Row row(int iteration, RitzValue value) {
    Optional<Bounds> bounds = value.bounds();
    return run.keys()
        .put("iteration", iteration)
        .put("index", value.index())
        .put("ritz_value", value.value())
        .put("delta", value.delta())
        .put("stabilised", bounds.isEmpty() ? null : value.stabilised())
        .put("distance", value.distance())
        .put("bound", value.bound())
        .put("assumptions_hold", bounds.map(Bounds::assumptionsHold).orElse(null))
        .append("residual", value.residual())
        .append("copy_of", value.copyOf() == 0 ? null : value.copyOf())
        .append("informative", bounds.isEmpty() ? null : value.informative());
  }
}
