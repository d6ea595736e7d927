package sstep.matrix.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import sstep.support.AtomicFiles;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Notices;

/**
 * Reads a vector, or a block of several as columns, from a file of any known format. Writes them in
 * the format that the name asks for: .npy, .mat, or else a Matrix Market array.
 */
public final class VectorFiles {
  private VectorFiles() {}

  /** Receives one value; rows count from 0. */
  @FunctionalInterface
  public interface EntrySink {
    void entry(int row, double value);
  }

  /** Receives one value of a block; rows and columns count from 0. */
  @FunctionalInterface
  public interface BlockSink {
    void entry(int row, int column, double value);
  }

  /** One or more vectors of n entries each; the first index of the result picks the vector. */
  public static double[][] readColumns(Path path, int n, Notices notices) {
    List<double[]> columns = new ArrayList<>();
    streamColumns(
        path,
        n,
        notices,
        count -> {
          Memory.require((double) Double.BYTES * n * count, "reading " + path);
          while (columns.size() < count) {
            columns.add(new double[n]);
          }
          return (row, column, value) -> columns.get(column)[row] = value;
        });
    return columns.toArray(double[][]::new);
  }

  /**
   * Streams each entry of a block at most once, in any order; a sparse file leaves out its zeros.
   *
   * @param start is told the number of columns once, before the first entry, and gives the sink
   */
  public static void streamColumns(
      Path path, int n, Notices notices, IntFunction<BlockSink> start) {
    Content content = Content.of(path, bytes -> {});
    int bannerLine = Market.bannerLine(content.head());
    if (bannerLine > 0) {
      Market file = Market.open(content, bannerLine);
      if (file.rows() == n && file.columns() > 1 && file.columns() <= n && !file.symmetric()) {
        BlockSink sink = start.apply((int) file.columns());
        file.entries((row, column, value, line) -> sink.entry(row, column, value), notices);
        return;
      }
    }
    BlockSink sink = start.apply(1);
    stream(path, n, notices, (row, value) -> sink.entry(row, 0, value));
  }

  /** A vector that must have n entries. */
  public static double[] read(Path path, int n, Notices notices) {
    double[] vector = new double[n];
    stream(path, n, notices, (row, value) -> vector[row] = value);
    return vector;
  }

  /** Streams each row at most once; a sparse file leaves out its zeros. */
  public static void stream(Path path, int n, Notices notices, EntrySink sink) {
    Content content = Content.of(path, bytes -> {});
    int bannerLine = Market.bannerLine(content.head());
    if (bannerLine > 0) {
      market(Market.open(content, bannerLine), n, notices, sink);
    } else {
      bare(content, n, notices, sink);
    }
  }

  private static void market(Market file, int n, Notices notices, EntrySink sink) {
    String name = file.content().name();
    if (Math.min(file.rows(), file.columns()) != 1 || (file.symmetric() && n > 1)) {
      throw InputException.at(
          name,
          file.sizeLine(),
          "expected a vector (%s x 1, general), but this is a %s x %s%s matrix"
              .formatted(n, file.rows(), file.columns(), file.symmetric() ? " symmetric" : ""));
    }
    long length = Math.max(file.rows(), file.columns());
    if (length != n) {
      throw InputException.at(name, file.sizeLine(), wrongLength(length, n));
    }
    BitSet seen = new BitSet();
    file.entries(
        (row, column, value, line) -> {
          int index = row + column;
          if (file.coordinate()) {
            if (seen.get(index)) {
              throw InputException.at(name, line, "entry " + (index + 1) + " is given twice");
            }
            seen.set(index);
          }
          sink.entry(index, value);
        },
        notices);
  }

  /** A number on each line, or all of them on one. */
  private static void bare(Content content, int n, Notices notices, EntrySink sink) {
    Headings headings = Headings.find(content, 1, "Matrix Market or a number on each line");
    boolean oneLine = n > 1 && headings.first().size() > 1;
    try (Lines lines = content.open()) {
      headings.skip(lines, notices);
      Records records = new Records(lines, 0, true);
      long count = 0;
      for (; oneLine ? records.nextValue() : records.next(); count++) {
        if (oneLine && lines.number() > headings.lastLine() + 1) {
          throw InputException.at(
              lines.name(),
              headings.lastLine() + 1,
              "expected one number on each line, but found " + headings.first().size() + " fields");
        }
        if (count < n) {
          sink.entry((int) count, records.value());
        }
      }
      if (count != n) {
        throw lines.error(wrongLength(count, n));
      }
      records.finish(notices);
    }
  }

  private static String wrongLength(long length, int n) {
    return "the vector has " + length + " entries, but the matrix has " + n + " rows";
  }

  public static void write(double[] vector, Path path) {
    writeColumns(path, new double[][] {vector});
  }

  /** Writes vectors of one length as the columns of a block, which a .mat file calls x. */
  public static void writeColumns(Path path, double[][] columns) {
    try (Writer writer = writer(path, columns[0].length, columns.length)) {
      for (double[] column : columns) {
        writer.append(column);
      }
      writer.commit();
    }
  }

  /** Starts a file of n values, which appears under its name only when it is committed. */
  public static Writer writer(Path path, int n) {
    return writer(path, n, 1);
  }

  /** Starts a block of n rows, whose values are appended one column after another. */
  public static Writer writer(Path path, int n, int columns) {
    AtomicFiles batch = AtomicFiles.batch();
    try {
      return new Writer(path, batch, BlockOutput.open(path, batch, n, columns), (long) n * columns);
    } catch (IOException e) {
      batch.close();
      throw FileErrors.cannot("write", path, e);
    }
  }

  /** Takes values in pieces. Closing it before the commit leaves any earlier file as it was. */
  public static final class Writer implements AutoCloseable {
    private final Path path;
    private final AtomicFiles batch;
    private final BlockOutput out;
    private long missing;

    private Writer(Path path, AtomicFiles batch, BlockOutput out, long count) {
      this.path = path;
      this.batch = batch;
      this.out = out;
      this.missing = count;
    }

    public void append(double[] piece) {
      missing -= piece.length;
      try {
        out.append(piece);
      } catch (IOException e) {
        throw FileErrors.cannot("write", path, e);
      } catch (UncheckedIOException e) {
        throw FileErrors.cannot("write", path, Objects.requireNonNull(e.getCause()));
      }
    }

    public void commit() {
      if (missing != 0) {
        throw new IllegalStateException("the vector's length is off by " + -missing);
      }
      try {
        out.close();
      } catch (IOException e) {
        throw FileErrors.cannot("write", path, e);
      }
      batch.commit();
    }

    @Override
    public void close() {
      try {
        out.close();
      } catch (IOException ignored) {
        // The file was either committed, and so closed already, or is being discarded.
      }
      batch.close();
    }
  }
}
