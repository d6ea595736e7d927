package sstep.io;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import sstep.matrix.MatrixSource;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * An array of any shape in a file, whose entries have not been read yet. Its sizes come from the
 * file and may be wrong, so nothing is allocated by them. The caller checks that they fit an int.
 *
 * @param name what picks it in {@code FILE:NAME}; empty if the file can hold no other
 * @param declared how many entries a sparse array says it stores; 0 for a dense one
 */
record StoredArray(
    String name,
    long rows,
    long columns,
    Storage storage,
    Origin origin,
    long declared,
    BiConsumer<Sink, Notices> entries) {
  private static final int LONGEST_NAME = 80;

  /** Receives an entry that may lie outside its array or not be finite. */
  @FunctionalInterface
  interface Unchecked {
    void entry(long row, long column, double value);
  }

  /** An array in a binary file, whose places are the positions of its entries. */
  static StoredArray binary(
      String name, long rows, long columns, Origin origin, long declared, Consumer<Unchecked> all) {
    if (rows < 0 || columns < 0 || declared < 0) {
      throw origin.error(-1, "the file is damaged: a size is negative");
    }
    return new StoredArray(
        name,
        rows,
        columns,
        Storage.GENERAL,
        origin,
        declared,
        (sink, notices) -> all.accept(checked(rows, columns, origin, sink)));
  }

  static Unchecked checked(long rows, long columns, Origin origin, Sink sink) {
    long[] position = {origin.base()};
    return (row, column, value) -> {
      if (row < 0 || row >= rows || column < 0 || column >= columns) {
        throw origin.error(
            position[0],
            "index out of range: (%s,%s) in a %s x %s matrix"
                .formatted(row + origin.base(), column + origin.base(), rows, columns));
      }
      if (!Double.isFinite(value)) {
        throw origin.error(
            position[0],
            "non-finite value %s at %s".formatted(value, origin.entry((int) row, (int) column)));
      }
      sink.entry((int) row, (int) column, value, position[0]++);
    };
  }

  /** The origin of an array in a binary file. */
  static Origin origin(Content content, String name, int base) {
    return new Origin(content.name() + (name.isEmpty() ? "" : ":" + shown(name)), false, -1, base);
  }

  /** A name from a file, fit for a message. */
  static String shown(String name) {
    String plain = name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    return plain.length() > LONGEST_NAME ? plain.substring(0, LONGEST_NAME) + "..." : plain;
  }

  /** Streams a dense array whose values come one row, or one column, after another. */
  static void dense(
      long rows, long columns, boolean byRows, DoubleSupplier values, Unchecked sink) {
    for (long major = 0; major < (byRows ? rows : columns); major++) {
      for (long minor = 0; minor < (byRows ? columns : rows); minor++) {
        sink.entry(byRows ? major : minor, byRows ? minor : major, values.getAsDouble());
      }
    }
  }

  /**
   * Walks the pointers of compressed rows or columns, which count from 0.
   *
   * @param next is told the row or column of each of the {@code count} entries in turn
   */
  static void compressed(
      Origin origin, long majors, long count, LongSupplier pointers, LongConsumer next) {
    long k = pointers.getAsLong();
    boolean sound = k == 0;
    for (long major = 0; sound && major < majors; major++) {
      long end = pointers.getAsLong();
      sound = end >= k && end <= count;
      for (; sound && k < end; k++) {
        next.accept(major);
      }
    }
    if (!sound || k != count) {
      throw origin.error(
          origin.sizePlace(),
          "the file is damaged: the lengths of its rows do not add up to its %s entries"
              .formatted(count));
    }
  }

  StoredArray named(String other) {
    return new StoredArray(other, rows, columns, storage, origin, declared, entries);
  }

  StoredArray stored(Storage other) {
    return new StoredArray(name, rows, columns, other, origin, declared, entries);
  }

  /** The same array, which ranks can read side by side. */
  StoredArray inParts(Divisible.Parts parts) {
    return new StoredArray(
        name, rows, columns, storage, origin, declared, new Divisible(entries, parts));
  }

  /** The same array, which tells how it was understood when it is read. */
  StoredArray noting(String notice) {
    BiConsumer<Sink, Notices> first = (sink, notices) -> notices.notice(notice);
    StoredArray noted =
        new StoredArray(name, rows, columns, storage, origin, declared, first.andThen(entries));
    return entries instanceof Divisible divisible
        ? noted.inParts(
            (part, parts, sink, notices) -> {
              notices.notice(notice);
              return divisible.parts().replay(part, parts, sink, notices);
            })
        : noted;
  }

  /** An array that is listed with the others, and refused only if it is the one to be read. */
  StoredArray refused(String cause) {
    return new StoredArray(
        name,
        rows,
        columns,
        storage,
        origin,
        0,
        (sink, notices) -> {
          throw error(cause);
        });
  }

  /** An error at the place that gives the size. */
  InputException error(String cause) {
    return origin.error(origin.sizePlace(), cause);
  }

  MatrixFile square() {
    if (rows != columns) {
      throw error("the matrix is not square: " + rows + " x " + columns);
    }
    if (rows < 1 || rows > MatrixSource.MOST_ROWS) {
      throw error(
          "the number of rows must be from 1 to the limit of %s, not %s"
              .formatted(MatrixSource.MOST_ROWS, rows));
    }
    return new MatrixFile((int) rows, storage, origin, declared, entries);
  }
}
