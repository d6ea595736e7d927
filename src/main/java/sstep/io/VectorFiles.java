package sstep.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import sstep.matrix.MatrixSource;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.AtomicFiles;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Notices;

/**
 * Reads a vector, or a block of several as columns, from a file of any known format. Writes them in
 * the format that the name asks for: .npy, .npz, .mat, or else a Matrix Market array.
 */
public final class VectorFiles {
  /** A sparse block costs its columns in memory however few entries it has. */
  private static final int MOST_COLUMNS = 10_000;

  static final int ANY_LENGTH = 0;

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

  /** The columns of a table of any height. In a file of several, it looks for the likely one. */
  public static double[][] readTable(Path path, int likely, Notices notices) {
    long rows = FileFormats.vectors(Content.of(path, bytes -> {}), likely, true).rows();
    return readColumns(path, (int) Math.min(rows, Integer.MAX_VALUE), notices);
  }

  /**
   * Streams each entry of a block at most once, in any order; a sparse file leaves out its zeros.
   *
   * @param start is told the number of columns once, before the first entry, and gives the sink
   */
  public static void streamColumns(
      Path path, int n, Notices notices, IntFunction<BlockSink> start) {
    stream(path, n, true, notices, start);
  }

  /** A vector that must have n entries. */
  public static double[] read(Path path, int n, Notices notices) {
    double[] vector = new double[n];
    stream(path, n, notices, (row, value) -> vector[row] = value);
    return vector;
  }

  /** A vector of whatever length the file gives it. */
  public static double[] read(Path path, Notices notices) {
    StoredArray array = FileFormats.vectors(Content.of(path, bytes -> {}), ANY_LENGTH, false);
    long length = Math.max(array.rows(), array.columns());
    if (Math.min(array.rows(), array.columns()) != 1 || length > MatrixSource.MOST_ROWS) {
      throw array.error(
          "expected one row or one column of numbers, but this is a %s x %s matrix"
              .formatted(array.rows(), array.columns()));
    }
    Memory.require((double) Double.BYTES * (double) length, "the vector in " + path);
    double[] vector = new double[(int) length];
    stream(array, vector.length, false, notices, one -> (row, column, x) -> vector[row] = x);
    return vector;
  }

  /** Streams each row at most once; a sparse file leaves out its zeros. */
  public static void stream(Path path, int n, Notices notices, EntrySink sink) {
    stream(path, n, false, notices, one -> (row, column, value) -> sink.entry(row, value));
  }

  private static void stream(
      Path path, int n, boolean several, Notices notices, IntFunction<BlockSink> start) {
    stream(
        FileFormats.vectors(Content.of(path, bytes -> {}), n, several), n, several, notices, start);
  }

  private static void stream(
      StoredArray array, int n, boolean several, Notices notices, IntFunction<BlockSink> start) {
    int count = columns(array, n, several);
    BlockSink sink = start.apply(count);
    Map<Integer, BitSet> seen = new HashMap<>();
    Sink placed =
        (i, j, value, place) -> {
          int row = count == 1 ? i + j : i;
          int column = count == 1 ? 0 : j;
          if (array.declared() > 0) {
            BitSet rows = seen.computeIfAbsent(column, unused -> new BitSet());
            if (value == 0) {
              return;
            }
            if (rows.get(row)) {
              throw array
                  .origin()
                  .error(place, "entry " + (row + array.origin().base()) + " is given twice");
            }
            rows.set(row);
          }
          sink.entry(row, column, value);
        };
    array.entries().accept(placed, notices);
  }

  /** The number of vectors. A sparse square is the matrix, given in a vector's place. */
  private static int columns(StoredArray array, int n, boolean several) {
    long rows = array.rows();
    long columns = array.columns();
    boolean symmetric = array.storage() == Storage.SYMMETRIC && n > 1;
    if (Math.min(rows, columns) == 1 && !symmetric) {
      if (Math.max(rows, columns) != n) {
        throw array.error(
            "the vector has %s entries, but the matrix has %s rows"
                .formatted(Math.max(rows, columns), n));
      }
      return 1;
    }
    if (!several
        || symmetric
        || rows != n
        || columns < 1
        || (columns == n && array.declared() > 0)) {
      throw array.error(
          "expected a vector (%s x 1%s), but this is a %s x %s%s matrix"
              .formatted(
                  n,
                  several ? ", or several side by side" : "",
                  rows,
                  columns,
                  symmetric ? " symmetric" : ""));
    }
    if (columns > MOST_COLUMNS) {
      throw array.error(columns + " vectors are past the limit of " + MOST_COLUMNS);
    }
    return (int) columns;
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
      return new Writer(
          path, batch, BlockOutput.open(path, batch.open(path), n, columns), (long) n * columns);
    } catch (IOException e) {
      batch.close();
      throw FileErrors.cannot("write", path, e);
    } catch (UncheckedIOException e) {
      batch.close();
      throw FileErrors.cannot("write", path, Objects.requireNonNull(e.getCause()));
    } catch (InputException e) {
      batch.close();
      throw e;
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
