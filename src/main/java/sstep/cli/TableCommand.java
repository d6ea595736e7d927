package sstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.figure.Source;
import sstep.experiment.figure.Styles;
import sstep.experiment.store.ResultFolder;
import sstep.experiment.table.Pivot;
import sstep.experiment.table.TableFormat;
import sstep.support.Names;
import sstep.support.TypedNumbers;

@Command(
    name = "table",
    description = {
      "Print a table of an experiment's summary, as Markdown, CSV or LaTeX.",
      "Repeats show as a median and a range, and failures are marked."
    },
    footer = {
      "",
      "Examples:",
      "  sstep table results/fig7.1 --rows s --columns variant --values iterations_to_4_digits",
      "  sstep table results/mine --rows matrix,s --where variant=mixed --format tex > table.tex"
    })
final class TableCommand implements Callable<Integer> {
  private static final int MOST_DIGITS = 17;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "Result folders of one method. The key folder tells several apart.")
  List<Path> directories = new ArrayList<>();

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "KEY",
      description = "The keys down. Any other key that varies is added to them.")
  List<String> rows = new ArrayList<>();

  @Option(names = "--columns", split = ",", paramLabel = "KEY", description = "The keys across.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--values",
      split = ",",
      paramLabel = "COLUMN",
      description = "The columns of summary.csv that fill the cells. Default: the main ones.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      description = "Only the runs with this value. Repeat it for more values or keys.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--over",
      split = ",",
      paramLabel = "KEY",
      description = "Take the median over these keys too, such as seed.")
  List<String> over = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description = "Your own words for a key, a key's value or a column. Repeat it for more.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "md (the default), csv, or tex (a tabular for booktabs).")
  String format = "md";

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "The significant digits in md and tex. Default: 2.")
  String digits = "2";

  @Option(names = "--edited", description = "Accept tables that you have shortened yourself.")
  boolean edited;

  @Mixin Console console;

  @Override
  public Integer call() {
    TableFormat kind = Names.choose("format", format, TableFormat.class);
    int significant = (int) TypedNumbers.whole("--digits", digits, 1, MOST_DIGITS);
    List<ResultFolder> folders = Sources.open(directories, edited);
    Source source =
        Sources.joined(folders, true, folder -> Map.of("summary", folder.table("summary")));
    // A program that reads CSV expects the tables' own names.
    FigureSpec figures =
        kind == TableFormat.CSV ? FigureSpec.NONE : folders.get(0).descriptor().figure();
    Styles styles = Styles.ofTable(FigureSpec.ofOptions(Map.of("label", labels)), figures, source);
    Pivot pivot =
        Pivot.of(source, new Pivot.Request(rows, columns, values, where, over), console.notices());
    for (ResultFolder folder : folders) {
      folder
          .manifest()
          .errors()
          .forEach(error -> console.notices().notice(folder.path() + " lacks runs: " + error));
    }
    console.out().print(kind.write(pivot, styles, significant));
    return Exit.DONE;
  }
}
