package sstep.io.collection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sstep.io.FilePart;
import sstep.io.collection.Generator.Parameter;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedPaths;

/** Decides what the text that names a matrix means. */
final class SpecParser {
  /** Starts with a letter or digit, so that an id is always a plain path inside the cache. */
  private static final String WORD = "[A-Za-z0-9][\\w-]{0,99}";

  private static final Pattern ID = Pattern.compile("(?:(" + WORD + ")/)?(" + WORD + ")");
  private static final Pattern WITH_PARAMETERS = Pattern.compile("[^:/\\\\]{2,}+:[^/\\\\]*=.*");

  /** A matrix's file on any mirror. */
  private static final Pattern FILE_URL =
      Pattern.compile(
          "(https?://[^@?#\\s]+)/(?:MM|RB|mat)/(%1$s/%1$s)(?:\\.tar\\.gz|\\.mat)".formatted(WORD));

  private static final Pattern PAGE_URL =
      Pattern.compile(
          "(https?://[^/@]*sparse[^/@]*)/(?:MM/|RB/|mat/)?(%1$s/%1$s)(?:\\.tar\\.gz|\\.mat|/)?"
              .formatted(WORD));

  private SpecParser() {}

  static MatrixSpec parse(String typed, Path base) {
    String text = typed.strip();
    if (text.isEmpty()) {
      throw new InputException("the matrix's name is empty");
    }
    String[] parts = text.split(":", 2);
    if (MatrixSpec.generatorNames().contains(generatorName(parts[0]))) {
      return generated(parts[0], parts.length == 1 ? List.of() : parameters(parts[1]), base);
    }
    if (text.contains("://")) {
      return fromAddress(text);
    }
    Path path = tidy(TypedPaths.resolve(text, base));
    if (FilePart.exists(path)) {
      return new MatrixSpec.File(path);
    }
    if (WITH_PARAMETERS.matcher(text).matches()) {
      throw Names.unknown("generator", parts[0], MatrixSpec.generatorNames());
    }
    return ID.matcher(text).matches() ? named(text, null) : new MatrixSpec.File(path);
  }

  private static MatrixSpec named(String id, @Nullable String root) {
    int slash = id.indexOf('/');
    return Catalogue.find(id)
        .map(entry -> new MatrixSpec.Named(entry.group(), entry.name(), root))
        .orElseGet(
            () ->
                new MatrixSpec.Named(
                    slash < 0 ? null : id.substring(0, slash), id.substring(slash + 1), root));
  }

  private static MatrixSpec fromAddress(String address) {
    Matcher matcher = FILE_URL.matcher(address);
    if (!matcher.matches() && !matcher.usePattern(PAGE_URL).matches()) {
      throw new InputException(
          Names.quote(address)
              + " is an address; download the file and give its path, or give a SuiteSparse id"
              + " such as HB/nos5");
    }
    return named(matcher.group(2), matcher.group(1).equals(Hosts.MAIN) ? null : matcher.group(1));
  }

  /** Drops "." and "..", unless a symbolic link before a ".." makes that another file. */
  private static Path tidy(Path path) {
    try {
      return !Files.exists(path) || Files.isSameFile(path, path.normalize())
          ? path.normalize()
          : path;
    } catch (IOException e) {
      return path;
    }
  }

  private static String generatorName(String typed) {
    return Names.normalise(typed).replace('š', 's').replace("-", "");
  }

  private static List<Map.Entry<String, String>> parameters(String text) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] pair = item.split("=", 2);
      if (pair.length == 2) {
        pairs.add(Map.entry(pair[0], pair[1]));
      } else if (!pairs.isEmpty()
          && Names.normalise(pairs.get(pairs.size() - 1).getKey()).equals(Generator.FILE)) {
        // The path has a comma of its own.
        pairs.add(
            Map.entry(Generator.FILE, pairs.remove(pairs.size() - 1).getValue() + "," + item));
      } else if (!item.isBlank()) {
        throw new InputException(
            Names.quote(item.strip())
                + " is not name=value; write a generator as in poisson2d:grid=100,points=9, with"
                + " one value for each parameter and a point in decimals");
      }
    }
    return pairs;
  }

  static MatrixSpec generated(String name, List<Map.Entry<String, String>> given, Path base) {
    Generator generator = Names.choose("generator", generatorName(name), Generator.class);
    Map<Parameter, Double> values = new HashMap<>();
    Optional<Path> file = Optional.empty();
    for (Map.Entry<String, String> pair : given) {
      if (generator == Generator.SPECTRUM
          && Names.normalise(pair.getKey()).equals(Generator.FILE)) {
        if (file.isPresent() || pair.getValue().isBlank()) {
          throw new InputException("spectrum: file takes one path");
        }
        file = Optional.of(tidy(TypedPaths.resolve(pair.getValue().strip(), base)));
        continue;
      }
      Parameter parameter =
          Names.choose(
              generator.id() + " parameter",
              pair.getKey(),
              generator.parameters(),
              Parameter::name);
      if (values.put(parameter, parameter.parse(generator, pair.getValue())) != null) {
        throw new InputException(generator.id() + ": " + parameter.name() + " is given twice");
      }
    }
    if (file.isPresent() && !Set.of(Parameter.ROTATION).containsAll(values.keySet())) {
      throw new InputException(
          "spectrum: the file gives every eigenvalue, so only rotation goes with it");
    }
    return new MatrixSpec.Generated(
        generator,
        generator.parameters().stream().map(p -> values.getOrDefault(p, p.defaultValue())).toList(),
        file);
  }
}
