package sstep.io;

import java.nio.ByteOrder;
import java.util.regex.Pattern;
import sstep.io.StoredArray.Unchecked;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;

/**
 * The objects of a PETSc binary file, named {@code mat1}, {@code vec1}, {@code vec2} and so on. All
 * is big-endian. The first word shows the width of an index, but only the file's length shows that
 * of a scalar.
 */
record PetscBinary(Content content, NumberType index, int scalarBytes) {
  private static final int VECTOR = 1211214;
  private static final int MATRIX = 1211216;
  private static final int INDEX_SET = 1211218;
  private static final int DENSE = -1;
  private static final Pattern START = Pattern.compile("(\\x00{4})?\\x00\\x12\\{[NPR]");

  static boolean recognises(String signature) {
    return START.matcher(signature).lookingAt();
  }

  static Candidates open(Content content) {
    NumberType index = content.signature().charAt(1) == 0 ? NumberType.I8 : NumberType.I4;
    try {
      return new PetscBinary(content, index, Double.BYTES).objects();
    } catch (InputException asDouble) {
      for (int bytes : new int[] {2 * Double.BYTES, Float.BYTES}) {
        try {
          return new PetscBinary(content, index, bytes).objects();
        } catch (InputException other) {
          asDouble.addSuppressed(other);
        }
      }
      throw asDouble;
    }
  }

  private Candidates objects() {
    Candidates objects = new Candidates(content);
    int matrices = 0;
    int vectors = 0;
    try (BinaryInput in = at(0)) {
      while (!in.atEnd()) {
        long start = in.position();
        long kind = in.nextWhole(index);
        if (kind == MATRIX) {
          objects.add(judged(matrix(in, "mat" + ++matrices)));
        } else if (kind == VECTOR) {
          objects.add(judged(dense(in, "vec" + ++vectors, in.nextWhole(index), 1)));
        } else if (kind == INDEX_SET) {
          in.skip(in.nextWhole(index), index.bytes);
        } else {
          throw in.error(
              "byte %s starts no PETSc Mat, Vec or IS; the file is damaged or holds other objects"
                  .formatted(start));
        }
      }
    }
    return objects;
  }

  private StoredArray judged(StoredArray array) {
    if (scalarBytes > Double.BYTES) {
      return array.refused(
          "the values are complex or in quadruple precision; write them with a real, double PETSc");
    }
    return scalarBytes == Double.BYTES
        ? array
        : array.noting(content.name() + ": by the file's length, its values are single precision");
  }

  private StoredArray matrix(BinaryInput in, String name) {
    long rows = in.nextWhole(index);
    long columns = in.nextWhole(index);
    long count = in.nextWhole(index);
    if (count == DENSE) {
      return dense(in, name, rows, columns);
    }
    long lengthsAt = in.position();
    in.skip(rows, index.bytes);
    long indicesAt = in.position();
    in.skip(count, index.bytes);
    long valuesAt = in.position();
    in.skip(count, scalarBytes);
    Origin origin = StoredArray.origin(content, name, 0);
    Sparse sparse = new Sparse(origin, rows, count, lengthsAt, indicesAt, valuesAt);
    // An SBAIJ matrix is written as its upper triangle, with nothing to say so.
    return StoredArray.binary(
            name, rows, columns, origin, count, sink -> read(sparse, 0, count, sink))
        .stored(Storage.UNSTATED)
        .inParts(
            (part, parts, sink, notices) -> {
              long to = part + 1 == parts ? count : count / parts * (part + 1);
              read(
                  sparse,
                  count / parts * part,
                  to,
                  StoredArray.checked(rows, columns, origin, sink));
              return count;
            });
  }

  /** Where the three arrays of a sparse matrix start. */
  private record Sparse(
      Origin origin, long rows, long count, long lengthsAt, long indicesAt, long valuesAt) {}

  /** Streams the entries {@code from <= k < to}, which takes the lengths of all rows. */
  private void read(Sparse matrix, long from, long to, Unchecked sink) {
    boolean upper = isBlockedTriangle(matrix);
    try (BinaryInput lengths = at(matrix.lengthsAt);
        BinaryInput indices = at(matrix.indicesAt + from * index.bytes);
        BinaryInput values = at(matrix.valuesAt + from * scalarBytes)) {
      long[] pointer = {-1};
      long[] k = {0};
      StoredArray.compressed(
          matrix.origin,
          matrix.rows,
          matrix.count,
          () -> pointer[0] += pointer[0] < 0 ? 1 : lengths.nextWhole(index),
          row -> {
            if (k[0]++ >= from && k[0] <= to) {
              long column = indices.nextWhole(index);
              double value = scalar(values);
              sink.entry(row, column, upper && column < row ? 0 : value);
            }
          });
    }
  }

  /**
   * Whether this is SBAIJ with blocks: each row starts at its diagonal block, which is written in
   * full, and some go on past it. PETSc's products use only the upper triangle of those blocks.
   */
  private boolean isBlockedTriangle(Sparse matrix) {
    try (BinaryInput lengths = at(matrix.lengthsAt);
        BinaryInput indices = at(matrix.indicesAt)) {
      long size = 0;
      long blockLength = 0;
      long longest = 0;
      long left = matrix.count;
      for (long row = 0; row < matrix.rows; row++) {
        long length = lengths.nextWhole(index);
        if (length < 2 || length > left) {
          return false;
        }
        left -= length;
        long first = indices.nextWhole(index);
        // The first row that starts on the diagonal again gives the size of the blocks.
        size = size == 0 && first == row ? row : size;
        long start = size == 0 ? 0 : row - row % size;
        blockLength = row == start ? length : blockLength;
        if (size == 1 || first != start || length != blockLength) {
          return false;
        }
        longest = Math.max(longest, length);
        indices.skip(length - 1, index.bytes);
      }
      return size > 0 && matrix.rows % size == 0 && longest > size;
    }
  }

  private StoredArray dense(BinaryInput in, String name, long rows, long columns) {
    long start = in.position();
    in.skip(rows, Math.min(columns, Integer.MAX_VALUE) * scalarBytes);
    return StoredArray.binary(
        name,
        rows,
        columns,
        StoredArray.origin(content, name, 0),
        0,
        sink -> {
          try (BinaryInput values = at(start)) {
            StoredArray.dense(rows, columns, true, () -> scalar(values), sink);
          }
        });
  }

  private double scalar(BinaryInput in) {
    return in.next(scalarBytes == Float.BYTES ? NumberType.F4 : NumberType.F8);
  }

  private BinaryInput at(long offset) {
    return new BinaryInput(content, offset, ByteOrder.BIG_ENDIAN);
  }
}
