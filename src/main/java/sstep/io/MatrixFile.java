package sstep.io;

import java.util.function.BiConsumer;
import sstep.matrix.StoredEntries;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * A matrix file whose header has been read, with the refusals that every format shares.
 *
 * @param declared how many nonzeros the file says it stores; it may be wrong, so nothing is
 *     allocated by it
 */
record MatrixFile(
    int n, Storage storage, Origin origin, long declared, BiConsumer<Sink, Notices> entries)
    implements StoredEntries {
  static final String COMPLEX = "the values are complex; sstep works on real symmetric matrices";

  @Override
  public void replay(Sink sink, Notices notices) {
    entries.accept(sink, notices);
  }

  @Override
  public long replayPart(int part, int parts, Sink sink, Notices notices) {
    return entries instanceof Divisible divisible
        ? divisible.parts().replay(part, parts, sink, notices)
        : NO_PARTS;
  }

  static InputException skew(Lines lines) {
    return lines.error("the matrix is skew-symmetric; sstep works on real symmetric matrices");
  }

  static String patternNotice(String name) {
    return name + ": the file holds a pattern without values; each entry counts as 1";
  }

  /** The error for an index that is not from 1 to its size. */
  static InputException badIndex(Lines lines, String what, long index, long rows, long columns) {
    return lines.error(
        index == 0
            ? what + " 0 suggests 0-based indices, but this format counts from 1; add 1 to each"
            : "index out of range: %s %s in a %s x %s matrix"
                .formatted(what, index, rows, columns));
  }

  static InputException tooFew(Lines lines, long found, long declared, String what, long line) {
    return lines.error(
        "fewer entries than declared: it ends here with %s of the %s %s that line %s declares"
            .formatted(found, declared, what, line));
  }
}
