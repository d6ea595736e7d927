package sstep.experiment.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Json;
import sstep.support.Names;

/**
 * What {@code manifest.json} holds.
 *
 * @param descriptor the resolved descriptor, key by key
 * @param errors matrices and runs that are missing from the tables
 * @param files those that sstep wrote beside the manifest, and may replace
 * @param extents of the tables, by file name; empty in a folder of the first release
 * @param runs a {@link RunIndex} as JSON; empty if the folder lacks a table, or is older
 */
public record Manifest(
    String program,
    String jvm,
    String platform,
    Map<String, @Nullable Object> descriptor,
    List<Matrix> matrices,
    List<String> notices,
    List<String> errors,
    List<String> files,
    Map<String, Extent> extents,
    Map<String, @Nullable Object> runs) {
  public static final String FILE = "manifest.json";

  /** Rises only when an older release could misread a folder; new fields need no rise. */
  static final long FORMAT_VERSION = 1;

  private static final int MOST_BYTES = 32 << 20;

  /** A relative path that cannot climb out of its folder, on any system. */
  private static final Pattern SEGMENT = Pattern.compile("(?!\\.\\.?$)[^\\\\:\\p{Cc}]++");

  /**
   * One matrix of the experiment.
   *
   * @param label as in the tables' {@code matrix} column
   * @param vectors the files of its saved b or start vectors, by label; "" if the experiment has
   *     one
   */
  public record Matrix(
      String label,
      String source,
      String checksum,
      Map<String, @Nullable Object> constants,
      Map<String, String> vectors) {}

  public static Manifest read(Path file) {
    return parse(bytes(file), file);
  }

  static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(file + " is past the limit of 32 MB for a manifest");
      }
      return bytes;
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  static Manifest parse(byte[] bytes, Path file) {
    Fields root = new Fields(Json.parse(bytes, file), file);
    if (!(root.map.get("format_version") instanceof Long version)
        || !root.map.containsKey("sstep_version")) {
      throw new InputException(file + " is not a manifest that sstep wrote");
    }
    if (version != FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %s, and this release reads version %s; use a newer sstep"
              .formatted(file, version, FORMAT_VERSION));
    }
    List<Matrix> matrices = new ArrayList<>();
    for (Object entry : root.list("matrices")) {
      Fields matrix = new Fields(entry, file);
      Map<String, String> vectors = new LinkedHashMap<>();
      Optional.ofNullable(matrix.map.get("vector"))
          .ifPresent(name -> vectors.put("", inside(name, file)));
      new Fields(matrix.map.get("vectors"), file)
          .map.forEach((label, name) -> vectors.put(label, inside(name, file)));
      matrices.add(
          new Matrix(
              matrix.text("label"),
              matrix.text("source"),
              matrix.text("checksum"),
              matrix.object("constants"),
              vectors));
    }
    Map<String, Extent> extents = new TreeMap<>();
    new Fields(root.map.get("extents"), file)
        .map.forEach((name, value) -> extents.put(name, new Fields(value, file).extent()));
    return new Manifest(
        root.text("sstep_version"),
        root.text("jvm"),
        root.text("platform"),
        root.object("descriptor"),
        matrices,
        root.list("notices").stream().map(String::valueOf).toList(),
        root.list("errors").stream().map(String::valueOf).toList(),
        root.list("files").stream().map(name -> inside(name, file)).toList(),
        extents,
        new Fields(root.map.get("runs"), file).map);
  }

  /** The stems of the tables among the files. */
  public List<String> tables() {
    return files.stream()
        .filter(name -> name.endsWith(".csv") && !name.contains("/"))
        .map(name -> name.substring(0, name.length() - ".csv".length()))
        .toList();
  }

  Manifest withFiles(List<String> names, Map<String, Extent> sizes) {
    return new Manifest(
        program, jvm, platform, descriptor, matrices, notices, errors, names, sizes, runs);
  }

  Manifest withMatrices(List<Matrix> saved) {
    return new Manifest(
        program, jvm, platform, descriptor, saved, notices, errors, files, extents, runs);
  }

  /** For a folder other than the experiment's own, so that a replay leaves that one alone. */
  Manifest namedAfter(Path folder) {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>(descriptor);
    keys.put("name", String.valueOf(folder.getFileName()));
    return new Manifest(
        program, jvm, platform, keys, matrices, notices, errors, files, extents, runs);
  }

  String json() {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format_version", FORMAT_VERSION);
    root.put("sstep_version", program);
    root.put("jvm", jvm);
    root.put("platform", platform);
    root.put("descriptor", descriptor);
    root.put("matrices", matrices.stream().map(Manifest::json).toList());
    root.put("notices", notices);
    root.put("errors", errors);
    root.put("files", files);
    Map<String, Object> sizes = new TreeMap<>();
    extents.forEach(
        (name, size) ->
            sizes.put(name, new TreeMap<>(Map.of("lines", size.lines(), "bytes", size.bytes()))));
    root.put("extents", sizes);
    if (!runs.isEmpty()) {
      root.put("runs", runs);
    }
    return Json.pretty(root);
  }

  private static Map<String, Object> json(Matrix matrix) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("label", matrix.label());
    fields.put("source", matrix.source());
    fields.put("checksum", matrix.checksum());
    fields.put("constants", matrix.constants());
    Map<String, String> labelled = new LinkedHashMap<>(matrix.vectors());
    Optional.ofNullable(labelled.remove("")).ifPresent(name -> fields.put("vector", name));
    if (!labelled.isEmpty()) {
      fields.put("vectors", labelled);
    }
    return fields;
  }

  private static String inside(@Nullable Object value, Path file) {
    String name = String.valueOf(value);
    for (String segment : name.split("/", -1)) {
      if (!SEGMENT.matcher(segment).matches()) {
        throw new InputException(file + ": " + Names.quote(name) + " is not a file in its folder");
      }
    }
    return name;
  }

  /** A JSON object whose fields are asked for by type. */
  private static final class Fields {
    final Map<String, @Nullable Object> map = new LinkedHashMap<>();
    private final Path file;

    Fields(@Nullable Object value, Path file) {
      this.file = file;
      if (value instanceof Map<?, ?> object) {
        object.forEach((key, field) -> map.put(String.valueOf(key), field));
      }
    }

    String text(String key) {
      return get(key, String.class);
    }

    Extent extent() {
      return new Extent(get("lines", Long.class), get("bytes", Long.class));
    }

    List<?> list(String key) {
      return get(key, List.class);
    }

    Map<String, @Nullable Object> object(String key) {
      return new Fields(get(key, Map.class), file).map;
    }

    private <T> T get(String key, Class<T> type) {
      Object value = map.get(key);
      if (value == null || !type.isInstance(value)) {
        throw new InputException(file + ": the field '" + key + "' is missing or damaged");
      }
      return type.cast(value);
    }
  }
}
