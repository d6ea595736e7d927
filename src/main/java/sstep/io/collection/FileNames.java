package sstep.io.collection;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The endings of matrix files. They serve to find and label files; content decides the format. */
final class FileNames {
  /** In the order in which a name is looked for. */
  static final List<String> ENDINGS =
      Stream.concat(
              Stream.of(".mtx", ".mm", ".rb", ".rsa", ".rua", ".psa", ".hb", ".txt", ".csv", ".dat")
                  .flatMap(ending -> Stream.of(ending, ending + ".gz")),
              Stream.of(".tar.gz", ".tgz", ".tar", ".gz", ".mat", ".npz", ".npy"))
          .toList();

  private FileNames() {}

  /** The name without a known ending. */
  static String stem(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return ENDINGS.stream()
        .filter(ending -> lower.endsWith(ending) && name.length() > ending.length())
        .findFirst()
        .map(ending -> name.substring(0, name.length() - ending.length()))
        .orElse(name);
  }
}
