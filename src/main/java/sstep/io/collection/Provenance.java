package sstep.io.collection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** What a file of the collection says of itself. Two groups may each have a matrix of one name. */
final class Provenance {
  private static final int HEAD_BYTES = 1 << 14;

  private Provenance() {}

  /**
   * The group in a Matrix Market comment "name: Group/Name", or at the start of a Rutherford-Boeing
   * title. In an archive, those follow the zeros that end a member's header.
   */
  static Optional<String> group(Path file, String name) {
    Matcher id =
        Pattern.compile("(?:% *name: *|\\A|\\x00)([\\w-]+)/" + Pattern.quote(name) + "[\\s;]")
            .matcher(head(file));
    return id.find() ? Optional.of(id.group(1)) : Optional.empty();
  }

  private static String head(Path file) {
    try (PushbackInputStream raw = new PushbackInputStream(Files.newInputStream(file), 2)) {
      byte[] magic = raw.readNBytes(2);
      raw.unread(magic);
      boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
      try (InputStream in = gzip ? new GZIPInputStream(raw) : raw) {
        return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      }
    } catch (IOException readerWillSayWhy) {
      return "";
    }
  }
}
