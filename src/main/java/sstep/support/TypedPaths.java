package sstep.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Paths as people type them, on the command line or in a descriptor. */
public final class TypedPaths {
  private TypedPaths() {}

  /** The absolute path as written if it exists, and else with backslashes and a leading ~ read. */
  public static Path resolve(String text, Path base) {
    try {
      Path written = base.resolve(text);
      String meant = FilenameUtils.separatorsToUnix(text);
      if (meant.startsWith("~/")) {
        meant = home(System.getenv("HOME")).orElse("~") + meant.substring(1);
      }
      return (Files.exists(written) ? written : base.resolve(meant)).toAbsolutePath();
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
}
