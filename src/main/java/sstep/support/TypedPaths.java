package sstep.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Paths as people type them, on the command line or in a descriptor. */
public final class TypedPaths {
  private TypedPaths() {}

  /**
   * The absolute path as written; failing that, with Windows separators and a leading ~ understood,
   * or with its name in UTF-8 although the locale has another encoding.
   */
  public static Path resolve(String text, Path base) {
    String portable = text.replace('\\', '/');
    String meant =
        portable.startsWith("~/")
            ? home(System.getenv("HOME")).orElse("~") + portable.substring(1)
            : portable;
    Optional<Path> found =
        Stream.of(text, meant, inUtf8(meant)).flatMap(name -> existing(name, base)).findFirst();
    try {
      return found.orElseGet(() -> base.resolve(meant)).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new InputException(Names.quote(text) + " is not a valid path: " + e.getReason(), e);
    }
  }

  /**
   * The home folder, given HOME's value. A user without an account, as in many containers, has
   * none, and Java then calls it "?".
   */
  public static Optional<String> home(@Nullable String variable) {
    if (variable != null && !variable.isBlank()) {
      return Optional.of(variable);
    }
    File account = new File(System.getProperty("user.home", ""));
    return account.isAbsolute() && account.isDirectory()
        ? Optional.of(account.getPath())
        : Optional.empty();
  }

  /** The text that Java turns into this one's UTF-8 bytes when it names a file. */
  private static String inUtf8(String text) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Charset.isSupported(encoding)
        ? new String(text.getBytes(UTF_8), Charset.forName(encoding))
        : text;
  }

  private static Stream<Path> existing(String name, Path base) {
    try {
      return Stream.of(base.resolve(name)).filter(Files::exists);
    } catch (InvalidPathException unmappable) {
      return Stream.empty();
    }
  }
}
