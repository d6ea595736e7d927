package sstep.experiment.store;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.zip.ZipFile;
import sstep.support.Version;

/** Tells one build of the program from another, even of the same release. */
final class Build {
  /** The release, with a fingerprint of its jar if it runs from one. */
  static final String NAME = Version.program() + fingerprint();

  private Build() {}

  /** The jar's directory has a checksum of each class, which spares reading them. */
  private static String fingerprint() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    if (source == null) {
      return "";
    }
    try (ZipFile jar = new ZipFile(Path.of(source.getLocation().toURI()).toFile())) {
      long sum =
          jar.stream()
              .filter(entry -> !entry.getName().startsWith("META-INF/"))
              .mapToLong(entry -> entry.getCrc() * entry.getName().hashCode())
              .sum();
      return "+" + Long.toHexString(sum);
    } catch (IOException
        | URISyntaxException
        | IllegalArgumentException
        | FileSystemNotFoundException noJar) {
      return "";
    }
  }
}
