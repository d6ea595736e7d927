package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.support.FileErrors;
import sstep.support.Json;
import sstep.support.Notices;

/** Reads descriptors from files, options and manifests, and writes them back. */
public final class Descriptors {
  private Descriptors() {}

  public static Descriptor read(Path file, Overrides overrides, Notices notices) {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(in.readNBytes(Limits.BYTES + 1), file, overrides, notices);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  public static Descriptor read(Bundled bundled, Overrides overrides, Notices notices) {
    Origin origin = new Origin(bundled.id(), 1, Path.of("").toAbsolutePath(), true);
    Node root = DescriptorText.parse(bundled.bytes(), origin, notices);
    return Resolver.resolve(root, Optional.of(bundled.id()), overrides, notices);
  }

  /** The descriptor that a file with these bytes holds. */
  public static Descriptor parse(byte[] bytes, Path file, Overrides overrides, Notices notices) {
    Node root = DescriptorText.parse(bytes, origin(file, false), notices);
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.[a-z]\\w*$", "");
    return Resolver.resolve(root, Optional.of(stem), overrides, notices);
  }

  /** The experiment that options alone describe. */
  public static Descriptor fromOptions(Overrides options) {
    Origin origin = new Origin("run", 0, Path.of("").toAbsolutePath(), false);
    return Resolver.resolve(
        new Node.Mapping(List.of(), origin), Optional.empty(), options, Notices.IGNORED);
  }

  /** The descriptor inside a manifest. The files that it names need not exist. */
  public static Descriptor fromManifest(
      byte[] manifest, Path file, Overrides overrides, Notices notices) {
    Origin origin = origin(file, true);
    String text = new String(manifest, UTF_8).replace("\uFEFF", "");
    if (JsonTree.parse(text, origin) instanceof Node.Mapping root) {
      for (Node.Entry entry : root.entries()) {
        if (entry.name().equals("descriptor")) {
          return Resolver.resolve(entry.value(), Optional.of(""), overrides, notices);
        }
      }
    }
    throw origin.error("the manifest has no descriptor");
  }

  /** Every key that applies, in a form for JSON that reads back as an equal descriptor. */
  public static Map<String, @Nullable Object> resolved(Descriptor descriptor) {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    for (Key<?> key : Keys.ALL) {
      boolean unset = key == Keys.FIGURE && descriptor.figure().equals(FigureSpec.NONE);
      unset |= key != Keys.TOLERANCE && key.write(descriptor) == null;
      if (key.appliesTo(descriptor.method()) && !unset) {
        keys.put(key.name(), key.write(descriptor));
      }
    }
    return keys;
  }

  /**
   * The arguments after {@code sstep run} that give this descriptor again, not quoted for a shell.
   * Keys that have their defaults are left out.
   */
  public static List<String> arguments(Descriptor descriptor) {
    for (Bundled bundled : Bundled.find(descriptor.name())) {
      if (read(bundled, Overrides.NONE, Notices.IGNORED).equals(descriptor)) {
        return List.of(bundled.id());
      }
    }
    Map<String, List<String>> least =
        Map.of("method", List.of(descriptor.method().name()), "matrix", List.of("strakos"));
    Descriptor defaults = fromOptions(Overrides.of(least, Path.of("")));
    List<String> arguments = new ArrayList<>();
    for (Key<?> key : Keys.ALL) {
      if (key.appliesTo(descriptor.method())
          && key.write(descriptor) != null
          && (key.fallback(descriptor.method()).isEmpty()
              || !Objects.equals(key.write(descriptor), key.write(defaults)))) {
        optionValues(
                key,
                key == Keys.METHODS
                    ? MethodFiles.asOptions(descriptor.methods())
                    : key.write(descriptor))
            .forEach(value -> arguments.addAll(List.of("--" + key.name(), value)));
      }
    }
    return arguments;
  }

  private static List<String> optionValues(Key<?> key, @Nullable Object value) {
    if (!(value instanceof List<?> items)) {
      return List.of(optionValue(value));
    }
    List<String> texts = items.stream().map(Descriptors::optionValue).toList();
    boolean repeated =
        List.of(Keys.MATRIX, Keys.RHS, Keys.START, Keys.SOLUTION, Keys.INITIAL).contains(key)
            || items.stream().anyMatch(item -> item instanceof Map || item instanceof List);
    return repeated ? texts : List.of(String.join(",", texts));
  }

  private static String optionValue(@Nullable Object value) {
    return value instanceof String text ? text : Json.compact(value);
  }

  private static Origin origin(Path file, boolean saved) {
    Path absolute = file.toAbsolutePath();
    return new Origin(
        file.toString(), 1, Objects.requireNonNullElse(absolute.getParent(), absolute), saved);
  }
}
