package sstep.io;

import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import sstep.io.StoredArray.Unchecked;

/**
 * A vector from deal.II's {@code block_write}: a line with its length, and its bytes in brackets.
 */
final class DealII {
  private static final Pattern START = Pattern.compile("(\\d{1,10})\n\\[");

  private DealII() {}

  static boolean isBlockWrite(String signature) {
    return START.matcher(signature).lookingAt()
        && signature.chars().anyMatch(c -> c < '\t' || c > '~');
  }

  static Candidates blockWrite(Content content) {
    String signature = content.signature();
    long n = Long.parseLong(signature.substring(0, signature.indexOf('\n')));
    Consumer<Unchecked> entries =
        sink -> {
          try (BinaryInput in =
              new BinaryInput(content, signature.indexOf('[') + 1, ByteOrder.LITTLE_ENDIAN)) {
            StoredArray.dense(n, 1, true, () -> in.next(NumberType.F8), sink);
            if (!in.text(1).equals("]") || !in.atEnd()) {
              throw in.error("expected the end of one deal.II vector of " + n + " doubles");
            }
          }
        };
    return Candidates.of(
        content, StoredArray.binary("", n, 1, StoredArray.origin(content, "", 0), 0, entries));
  }
}
