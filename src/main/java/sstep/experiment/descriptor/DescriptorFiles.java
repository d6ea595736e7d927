package sstep.experiment.descriptor;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sstep.io.collection.Generator;

/**
 * The input files of a descriptor. No key has to be listed here: each writes its files as absolute
 * paths, alone, in a list, or as a generator's {@code file=}.
 */
public final class DescriptorFiles {
  /** In a vector file's name, this stands for each matrix's label. */
  public static final String MATRIX = VectorSpec.File.MATRIX;

  /** These hold free text, which may look like a path. */
  private static final Set<String> TEXT = Set.of(Keys.NAME.name(), Keys.TITLE.name());

  private static final Pattern GENERATOR =
      Pattern.compile("(?s)(\\w+:" + Generator.FILE + "=)(.*?)((?:,[\\w-]+=[^,/\\\\]*)*)");

  private DescriptorFiles() {}

  /** Every path as it is read: with a matrix's label for {@link #MATRIX}, and with any :NAME. */
  public static List<Path> of(Descriptor descriptor) {
    Set<Path> paths = new LinkedHashSet<>();
    replaced(
        Descriptors.resolved(descriptor),
        path -> {
          paths.addAll(forEachMatrix(path, descriptor));
          return path.toString();
        });
    return List.copyOf(paths);
  }

  public static List<Path> forEachMatrix(Path path, Descriptor descriptor) {
    return descriptor.matrices().stream()
        .map(matrix -> new VectorSpec.File(path).of(matrix.label()))
        .distinct()
        .toList();
  }

  /** The keys of {@link Descriptors#resolved}, with other text in place of each path. */
  public static Map<String, @Nullable Object> replaced(
      Map<String, @Nullable Object> keys, Function<Path, String> change) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>();
    keys.forEach(
        (key, value) -> changed.put(key, TEXT.contains(key) ? value : replacedIn(value, change)));
    return changed;
  }

  private static @Nullable Object replacedIn(
      @Nullable Object value, Function<Path, String> change) {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> replacedIn(item, change)).toList();
    }
    return value instanceof String text ? replaced(text, change) : value;
  }

  /** Likewise one value, such as a matrix's text. */
  public static String replaced(String text, Function<Path, String> change) {
    Matcher generator = GENERATOR.matcher(text);
    if (generator.matches()) {
      return generator.group(1) + change.apply(Path.of(generator.group(2))) + generator.group(3);
    }
    return new File(text).isAbsolute() ? change.apply(Path.of(text)) : text;
  }
}
