package sstep.experiment.figure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table.Row;
import sstep.support.Names;

/** The key columns that the repeats of a run have in common. */
public record Setting(Map<String, String> keys) {
  /** Not a column of any file: the result folder, where several are drawn together. */
  static final String FOLDER = "folder";

  /** The columns that say which method ran, and in which formats. */
  static final List<String> PRECISION = List.of("variant", "working", "gram");

  private static final List<String> BASELINES =
      Stream.of(Baseline.values()).map(Names::of).toList();

  public static Setting of(Row row) {
    Map<String, String> keys = new HashMap<>();
    KeyColumns.SETTING.forEach(key -> keys.put(key, row.text(key)));
    keys.put(FOLDER, row.text(FOLDER));
    Setting setting = new Setting(Map.copyOf(keys));
    // A method file has no scheme, and shares its panel with the runs that have the usual one.
    return setting.isMethodFile() && !setting.isBaseline() && setting.get("scheme").equals("none")
        ? setting.with("scheme", "two-sequence")
        : setting;
  }

  /** A key's value; "" if the tables do not have that column. */
  public String get(String key) {
    return keys.getOrDefault(key, "");
  }

  public String variant() {
    return get("variant");
  }

  String working() {
    return get("working");
  }

  String gram() {
    return get("gram");
  }

  /** Whether it is a method without blocks. */
  public boolean isBaseline() {
    return BASELINES.contains(variant())
        || (isMethodFile() && List.of("none", "").contains(get("basis")) && get("s").equals("1"));
  }

  boolean isMethodFile() {
    return !BASELINES.contains(variant())
        && !List.of("uniform", "mixed", "s-step", "").contains(variant());
  }

  public boolean isUniform() {
    return variant().equals("uniform");
  }

  /** This setting, with the Gram matrix in the working format. */
  public Setting uniform() {
    return with("variant", "uniform").with("gram", working());
  }

  Setting with(String key, String value) {
    Map<String, String> other = new HashMap<>(keys);
    other.put(key, value);
    return new Setting(Map.copyOf(other));
  }

  /** {@code WORKING/GRAM}; the working format alone for a classical run. */
  public String precision() {
    return gram().equals("none") || gram().isEmpty() ? working() : working() + "/" + gram();
  }

  /** That precision, after the method's name if it is a file's. */
  String method() {
    return (isMethodFile() ? variant() + " " : "") + precision();
  }
}
