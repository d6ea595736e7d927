package sstep.experiment.figure;

import java.util.List;
import sstep.report.Table;
import sstep.report.figure.Axis;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Text;

/** The convergence of the restarted Lanczos method of {@code sstep eigs}, and its blocks. */
final class EigsPanels {
  private static final Text ERROR = Text.plain("Ritz values");
  private static final Text RESIDUAL = Text.plain("Ritz residuals");
  private static final Text ORTHOGONALITY = Text.plain("Loss of orthogonality");
  private static final Text LENGTH = Text.plain("Block length");

  private EigsPanels() {}

  static List<Tile> of(Sweep sweep, Table summary) {
    if (sweep != Sweep.NONE) {
      return summary(new SweepPanels(sweep));
    }
    // The errors of a large matrix's Ritz values are not known.
    boolean known = summary.rows().stream().anyMatch(row -> !row.isEmpty("ritz_error"));
    return history().stream().filter(tile -> known || !tile.name().equals("ritz_error")).toList();
  }

  private static List<Tile> history() {
    Axis error = Axis.log(Text.tex("max$_j |μ_j − λ_j|$ / $σ$"));
    Axis loss = Axis.log(Text.tex("$‖Q^T Q − I‖_2$"));
    Axis length = Axis.count(Text.plain("steps kept")).covering(0);
    return List.of(
        new Tile(
            "ritz_error",
            f -> curves(f, "ritz_error").build(ERROR, HistoryPanels.ITERATION, error)),
        new Tile("ritz_residual", EigsPanels::residual),
        new Tile(
            "global_orthogonality",
            f ->
                curves(f, "global_orthogonality")
                    .build(ORTHOGONALITY, HistoryPanels.ITERATION, loss)),
        new Tile(
            "block_length",
            f -> curves(f, "block_length").build(LENGTH, HistoryPanels.ITERATION, length)));
  }

  private static Panel residual(Facet facet) {
    Panel.Builder panel = curves(facet, "ritz_residual");
    for (Series series : facet.series()) {
      panel.curve(
          Spread.held(series.trial().curves("estimated_residual")).median(),
          series.pen().with(Pen.Dash.DOTTED).with(Pen.Marker.NONE),
          Role.GUIDE);
    }
    panel.key(Text.plain("the recurrence's estimate"), Pen.GREY.with(Pen.Dash.DOTTED));
    return panel.build(
        RESIDUAL, HistoryPanels.ITERATION, Axis.log(Text.tex("max$_j ‖Az_j − μ_jz_j‖$ / $σ$")));
  }

  /** A repeat that has ended keeps its errors, but has no further blocks. */
  private static Panel.Builder curves(Facet facet, String column) {
    Panel.Builder panel = HistoryPanels.start(facet);
    for (Series series : facet.series()) {
      HistoryPanels.measured(
          panel,
          series,
          column.startsWith("ritz_")
              ? Spread.held(series.trial().curves(column))
              : Spread.running(series.trial().curves(column)));
    }
    return panel;
  }

  private static List<Tile> summary(SweepPanels panels) {
    return List.of(
        panels.costToConverge("reductions", Text.plain("Reductions"), "reductions"),
        panels.costToConverge("matvecs", Text.plain("Products"), "products with $A$"),
        panels.of(
            "max_global_orthogonality", ORTHOGONALITY, Axis.log(Text.tex("worst $‖Q^T Q − I‖_2$"))),
        panels.of(
            "mean_block_length", LENGTH, Axis.linear(Text.plain("mean steps kept")).covering(0)));
  }
}
