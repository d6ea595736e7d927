package sstep.io;

import java.util.function.BiConsumer;
import sstep.matrix.StoredEntries.Sink;
import sstep.support.Notices;

/** The entries of an array, which can also be read in parts. */
record Divisible(BiConsumer<Sink, Notices> whole, Parts parts)
    implements BiConsumer<Sink, Notices> {
  /** See {@link StoredEntries#replayPart}. */
  interface Parts {
    long replay(int part, int parts, Sink sink, Notices notices);
  }

  @Override
  public void accept(Sink sink, Notices notices) {
    whole.accept(sink, notices);
  }
}
