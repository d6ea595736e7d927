package sstep.experiment.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.analysis.Bounds;
import sstep.analysis.InnerProducts;
import sstep.analysis.LanczosRow;
import sstep.analysis.Quantity;
import sstep.analysis.Sampling;
import sstep.experiment.descriptor.Measure;
import sstep.krylov.Ending;

/** The history and summary of one Lanczos run. */
final class LanczosTables {
  /** Gives the header of a table that may have no rows. */
  private static final Line BLANK =
      new Line(
          new LanczosRow(0, 0, 0, 0, 0, 0, 0, Map.of(), new Bounds(0, 0, 0, 0, false), Map.of()),
          0,
          0);

  private final Run run;
  private final Set<Measure> measures;
  private final Extras extras;
  private final List<Line> lines = new ArrayList<>();

  /** A row with what VᵀV says of it, which is NaN where it was not measured. */
  private record Line(LanczosRow row, double recurrence, double global) {}

  LanczosTables(
      Run run,
      Set<Measure> measures,
      List<LanczosRow> rows,
      @Nullable InnerProducts products,
      Extras extras) {
    this.run = run;
    this.measures = measures;
    this.extras = extras;
    BitSet sampled = Sampling.upTo(rows.size());
    for (LanczosRow row : rows) {
      int i = row.iteration();
      double recurrence = Double.NaN;
      double global = Double.NaN;
      if (products != null) {
        recurrence = has(Measure.RECURRENCE) ? products.recurrenceRatio(rows, i) : recurrence;
        global =
            has(Measure.GLOBAL_ORTHOGONALITY) && sampled.get(i)
                ? products.globalOrthogonality(i)
                : global;
      }
      lines.add(new Line(row, recurrence, global));
    }
  }

  RunResult result(Ending ending, Work work, String note, String explanation) {
    return extras.result(
        run,
        Row.table(history(BLANK), lines, this::history),
        summary(ending, work).last("explanation", explanation.isEmpty() ? null : explanation),
        note);
  }

  private Row history(Line line) {
    LanczosRow row = line.row;
    Row cells =
        run.keys()
            .put("iteration", row.iteration())
            .put("block", row.block() < 0 ? null : row.block())
            .put("alpha", row.alpha())
            .put("beta", row.beta())
            .put("gamma", row.gamma())
            .put("gamma_bar", row.gammaBar());
    for (Quantity q : Quantity.values()) {
      cells.put(q.column(), row.error(q)).put(q.column() + "_bound", row.bounds().of(q));
    }
    cells.put("assumptions_hold", row.bounds().assumptionsHold());
    if (has(Measure.TIGHT_BOUNDS)) {
      for (Quantity q : Quantity.values()) {
        cells.put(q.column() + "_tight", row.tightBound(q));
      }
    }
    if (has(Measure.RECURRENCE)) {
      cells.put("recurrence_ratio", line.recurrence);
    }
    if (has(Measure.GLOBAL_ORTHOGONALITY)) {
      cells.put("global_orthogonality", line.global);
    }
    cells.append("gamma_unit", row.gammaUnit()).append("informative", row.bounds().informative());
    return extras.history(cells, row.iteration());
  }

  private Row summary(Ending ending, Work work) {
    List<LanczosRow> rows = lines.stream().map(Line::row).toList();
    List<LanczosRow> covered = rows.stream().filter(row -> row.bounds().assumptionsHold()).toList();
    boolean hasBounds = run.variant().file().isEmpty();
    Row cells =
        Endings.summary(run, ending, work, over(LanczosRow::gammaBar).max())
            .put("rows_under_assumptions", covered.size())
            .put(
                "bound_violations",
                hasBounds ? rows.stream().mapToLong(LanczosRow::violations).sum() : null);
    for (Quantity q : Quantity.values()) {
      cells.put("max_" + q.column(), over(row -> row.error(q)).max());
    }
    for (Quantity q : Quantity.values()) {
      cells.put("median_" + q.column(), over(row -> row.error(q)).median());
    }
    cells.put(
        "violations_under_assumptions",
        hasBounds ? covered.stream().mapToLong(LanczosRow::violations).sum() : null);
    Quantity normality = Quantity.NORMALITY;
    cells.put(
        "median_normality_overestimate",
        over(row -> row.bounds().of(normality) / row.error(normality)).median());
    if (has(Measure.TIGHT_BOUNDS)) {
      cells.put(
          "median_normality_tight_overestimate",
          over(row -> row.tightBound(normality) / row.error(normality)).median());
    }
    if (has(Measure.RECURRENCE)) {
      cells.put("max_recurrence_ratio", Statistics.of(lines, Line::recurrence).max());
    }
    if (has(Measure.GLOBAL_ORTHOGONALITY)) {
      cells.put("max_global_orthogonality", Statistics.of(lines, Line::global).max());
    }
    return cells
        .append("gamma_unit_bar", over(LanczosRow::gammaUnit).max())
        .append(
            "informative_rows", rows.stream().filter(row -> row.bounds().informative()).count());
  }

  private Statistics over(ToDoubleFunction<LanczosRow> value) {
    return Statistics.of(lines, line -> value.applyAsDouble(line.row));
  }

  private boolean has(Measure measure) {
    return measures.contains(measure);
  }
}
