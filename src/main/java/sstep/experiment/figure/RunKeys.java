package sstep.experiment.figure;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.run.KeyColumns;
import sstep.io.collection.MatrixSpec;
import sstep.report.Cells;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.support.Names;

/**
 * The names by which a user can pick or arrange runs: the key columns, {@code precision}, {@code
 * digits}, {@code bits}, {@code folder}, and the parameters of generators and of method files.
 */
public final class RunKeys {
  /** The column with the values of all parameters of a method file, as in {@code l=2 m=3}. */
  private static final String PARAMETERS = "parameters";

  private final Table summary;
  private final List<String> columns;
  private final Map<String, MatrixSpec.Generated> generated = new HashMap<>();

  public RunKeys(Source source) {
    summary = source.summary();
    columns =
        Stream.concat(KeyColumns.SETTING.stream(), Stream.of(Setting.FOLDER))
            .filter(summary::has)
            .toList();
    for (Descriptor descriptor : source.descriptors()) {
      for (MatrixSpec matrix : descriptor.matrices()) {
        if (matrix instanceof MatrixSpec.Generated one) {
          generated.put(one.label(), one);
        }
      }
    }
  }

  /** The columns that together tell one case from another. */
  public List<String> columns() {
    return columns;
  }

  public List<String> names() {
    return Stream.of(
            columns.stream(),
            Stream.of("precision", "digits", "bits"),
            summary.rows().stream()
                .flatMap(row -> assignments(row.text(PARAMETERS)))
                .map(item -> item.split("=", 2)[0]),
            generated.values().stream().flatMap(matrix -> parameters(matrix).keySet().stream()))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** The key that was typed, or an error with the valid ones. */
  public String choose(String typed) {
    return among("key", typed, names());
  }

  /** Likewise for any names of columns. */
  public static String among(String what, String typed, List<String> names) {
    return names.stream()
        .filter(name -> Names.normalise(name).equals(Names.normalise(typed)))
        .findFirst()
        .orElseThrow(() -> Names.unknown(what, typed, names));
  }

  /** A run's value of a key; "" if it has none, as the classical method has no digits. */
  public String text(Row row, String key) {
    if (key.equals("precision")) {
      return Setting.of(row).precision();
    }
    double number = number(row, key);
    return summary.has(key) ? row.text(key) : Double.isNaN(number) ? "" : Cells.text(number);
  }

  /** NaN where the value is a word, or missing. */
  public double number(Row row, String key) {
    MatrixSpec.Generated matrix = generated.get(row.text("matrix"));
    Optional<Sweep> formats = Sweep.ofKey(key);
    if (formats.isPresent()) {
      return formats.get().size(row);
    }
    return !row.isEmpty(key) || matrix == null
        ? row.number(key)
        : parameters(matrix).getOrDefault(key, Double.NaN);
  }

  /** The values that these runs have: numbers ascending, after words in the order of the runs. */
  public List<String> values(List<Row> rows, String key) {
    return rows.stream()
        .sorted(
            Comparator.comparingDouble(
                row ->
                    Double.isNaN(number(row, key)) ? Double.NEGATIVE_INFINITY : number(row, key)))
        .map(row -> text(row, key))
        .distinct()
        .toList();
  }

  boolean isNumeric(String key) {
    return List.of("s", "seed", "digits", "bits").contains(key)
        || isParameter(key)
        || (summary.has(key)
            && summary.rows().stream().noneMatch(row -> row.cell(key) instanceof String));
  }

  /** Whether a run is the same for all values of the key, as classical CG is for all s. */
  boolean ignores(Trial trial, String key) {
    if (text(trial.first(), key).isEmpty()) {
      return !isParameter(key);
    }
    return Setting.of(trial.first()).isBaseline()
        && List.of(
                "variant",
                "gram",
                "s",
                "basis",
                "interval",
                "scheme",
                "stages",
                "adaptive",
                "replacement")
            .contains(key);
  }

  /** The trial with a setting in which the key no longer tells runs apart. */
  Trial without(Trial trial, String key) {
    return Sweep.ofKey(key)
        .map(sweep -> sweep.collapsed(trial))
        .orElseGet(() -> trial.with(without(trial.setting(), key)));
  }

  private Setting without(Setting setting, String key) {
    MatrixSpec.Generated matrix = generated.get(setting.get("matrix"));
    if (isParameter(key) && matrix != null) {
      String label =
          matrix.label().replaceFirst("(?<=[:,])" + key.replace("_", "[-_]") + "=[^,]*,?", "");
      return setting.with("matrix", label.replaceFirst("[:,]$", ""));
    } else if (key.equals("working")) {
      return setting.with("working", "").with("gram", "");
    } else if (List.of("precision", "variant", "gram").contains(key)) {
      boolean builtIn = !setting.isBaseline() && (!setting.isMethodFile() || key.equals("variant"));
      Setting any = (builtIn ? setting.with("variant", "s-step") : setting).with("gram", "");
      return key.equals("precision") ? any.with("working", "") : any;
    }
    if (columns.contains(key)) {
      // Its s = 1 is what marks a method file as a baseline.
      return setting.isBaseline() && key.equals("s") ? setting : setting.with(key, "");
    }
    String others =
        assignments(setting.get(PARAMETERS))
            .filter(item -> !item.startsWith(key + "="))
            .collect(joining(" "));
    return setting.get(PARAMETERS).contains("=") ? setting.with(PARAMETERS, others) : setting;
  }

  private static Stream<String> assignments(String parameters) {
    return Stream.of(parameters.split(" ", -1)).filter(item -> item.contains("="));
  }

  private boolean isParameter(String key) {
    return !summary.has(key)
        && generated.values().stream().anyMatch(matrix -> parameters(matrix).containsKey(key));
  }

  private static Map<String, Double> parameters(MatrixSpec.Generated matrix) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < matrix.values().size(); k++) {
      values.put(
          matrix.generator().parameters().get(k).name().replace('-', '_'), matrix.values().get(k));
    }
    return values;
  }
}
