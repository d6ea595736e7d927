package sstep.experiment.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.run.Experiment;
import sstep.io.collection.MatrixLocator;
import sstep.report.Table;
import sstep.report.figure.Curve;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.support.Notices;
import sstep.support.Progress;

/** An experiment that was run, with the descriptions of its figures. */
record Drawn(
    Descriptor descriptor, Map<String, Table> tables, List<Sheet> sheets, List<String> notices) {
  static Drawn of(String yaml) {
    Descriptor descriptor =
        Descriptors.parse(
            yaml.getBytes(UTF_8), Path.of("test.yaml"), Overrides.NONE, Notices.IGNORED);
    MatrixLocator locator = MatrixLocator.fromEnvironment(true, Notices.IGNORED, Progress.SILENT);
    Map<String, Table> tables =
        Experiment.run(descriptor, locator, Notices.IGNORED, Progress.SILENT).tables();
    List<String> notices = new ArrayList<>();
    return new Drawn(descriptor, tables, Figures.sheets(descriptor, tables, notices::add), notices);
  }

  List<String> names() {
    return sheets.stream().map(Sheet::name).toList();
  }

  Figure figure(String name) {
    return sheets.get(names().indexOf(name)).figure();
  }

  Panel panel(String name, int index) {
    return figure(name).panels().get(index);
  }

  /** A column of a table, on the rows of one variant. */
  List<Double> column(String table, String variant, String column) {
    return tables.get(table).rows().stream()
        .filter(row -> row.text("variant").equals(variant))
        .map(row -> row.number(column))
        .toList();
  }

  /** The y of all that a pen draws in a panel. */
  static List<Double> values(Panel panel, Pen pen) {
    return panel.curves().stream()
        .filter(curve -> curve.pen().equals(pen))
        .map(Curve::points)
        .flatMap(points -> values(points).stream())
        .toList();
  }

  static List<Double> values(Points points) {
    return IntStream.range(0, points.size()).mapToObj(points::y).toList();
  }

  static List<String> labels(Panel panel) {
    return panel.keys().stream().map(key -> key.label().toString()).toList();
  }
}
