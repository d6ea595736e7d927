package sstep.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The further figure options of {@code run} and {@code plot}. */
final class ExperimentFigureOptions extends FigureOptions {
  @Option(names = "--no-title", description = "Leave out the title.")
  @Nullable Boolean noTitle;

  @Option(names = "--no-bounds", description = "Leave out the bounds.")
  @Nullable Boolean noBounds;

  @Option(names = "--no-broken-axis", description = "Never cut a y axis in two.")
  @Nullable Boolean noBrokenAxis;

  @Option(
      names = "--xlim",
      paramLabel = "A,B",
      description = "The range of the x axis; one end may be auto.")
  @Nullable String xlim;

  @Option(
      names = "--ylim",
      paramLabel = "A,B",
      description = "The range of the y axis, such as 1e-16,1.")
  @Nullable String ylim;

  @Option(names = "--shared-axes", description = "Give the panels the same ranges.")
  @Nullable Boolean sharedAxes;

  @Option(
      names = "--compare",
      paramLabel = "KEY,...",
      description = "These keys' values share a panel: s, basis, precision, matrix, ...")
  @Nullable List<String> compare;

  @Option(
      names = "--x",
      paramLabel = "NAME",
      description = "For --y: a column, a key or a generator's parameter.")
  @Nullable String x;

  @Option(
      names = "--y",
      paramLabel = "COLUMN,...",
      description = "Draw these columns of history.csv or summary.csv, as the figure custom.")
  @Nullable List<String> y;

  @Override
  Map<String, @Nullable Object> options() {
    Map<String, @Nullable Object> options = super.options();
    options.put("no-title", noTitle);
    options.put("no-bounds", noBounds);
    options.put("no-broken-axis", noBrokenAxis);
    options.put("xlim", xlim);
    options.put("ylim", ylim);
    options.put("shared-axes", sharedAxes);
    options.put("compare", compare);
    options.put("x", x);
    options.put("y", y);
    return options;
  }
}
