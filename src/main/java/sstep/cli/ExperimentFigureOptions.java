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

  @Option(names = "--overlay", description = "Draw the columns of --y in one panel.")
  @Nullable Boolean overlay;

  @Option(
      names = "--heatmap",
      paramLabel = "KEY,KEY",
      description =
          "Draw the column of --y over two keys, such as s,digits, as the figure heatmap.")
  @Nullable String heatmap;

  @Option(
      names = "--profile",
      paramLabel = "COLUMN",
      description =
          "Draw a performance profile of this cost over the matrices, as the figure profile.")
  @Nullable String profile;

  @Option(
      names = "--label",
      paramLabel = "SERIES=TEXT",
      description = "Your own words for a key's value, as in mixed=Ours. Repeat it for more.")
  @Nullable List<String> labels;

  @Option(
      names = {"--color", "--colour"},
      split = ",",
      paramLabel = "SERIES=COLOUR",
      description = "The colour of the series with that value: a name, or #RRGGBB.")
  @Nullable List<String> colours;

  @Option(
      names = "--panel-titles",
      paramLabel = "A,B,...",
      description = "The panels' titles, in reading order. Write \\, for a comma in one.")
  @Nullable String panelTitles;

  @Option(names = "--grid-columns", paramLabel = "N", description = "The panels in a row.")
  @Nullable String gridColumns;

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
    options.put("overlay", overlay);
    options.put("heatmap", heatmap);
    options.put("profile", profile);
    options.put("label", labels);
    options.put("color", colours);
    options.put("panel-titles", panelTitles);
    options.put("grid-columns", gridColumns);
    return options;
  }
}
