package sstep.io;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import sstep.io.StoredArray.Unchecked;
import sstep.matrix.MatrixSource;
import sstep.matrix.StoredEntries.Origin;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Names;

/**
 * A sparse matrix from {@code scipy.sparse.save_npz}: CSR, CSC, BSR, COO or DIA. Its arrays are
 * read side by side, so none is held in memory.
 */
record SciPy(Content content, List<String> members, Origin origin, long rows, long columns) {
  static StoredArray open(Content content, List<String> members) {
    NumPy shape = NumPy.open(content.member("shape.npy"));
    if (shape.length(0) < 1 || shape.length(0) > 2) {
      throw shape.error("the array has " + shape.length(0) + " dimensions; save one of 1 or 2");
    }
    SciPy file;
    try (NumPy.Run sizes = shape.values()) {
      // SciPy compresses an array of one dimension as a single row.
      long rows = shape.length(0) == 1 ? 1 : sizes.nextWhole();
      file =
          new SciPy(content, members, StoredArray.origin(content, "", 0), rows, sizes.nextWhole());
    }
    NumPy data = file.part("data");
    String format = file.part("format").word();
    Consumer<Unchecked> entries =
        switch (format) {
          case "csr", "bsr" -> sink -> file.compressed(data, file.rows, sink);
          case "csc" ->
              sink -> file.compressed(data, file.columns, (j, i, value) -> sink.entry(i, j, value));
          case "coo" -> sink -> file.coordinates(data, shape.length(0), sink);
          case "dia" -> sink -> file.diagonals(data, sink);
          default ->
              throw file.origin.error(
                  -1, "the sparse format " + Names.quote(format) + " is unknown; save it as csr");
        };
    if (data.shape().size() != (format.equals("bsr") ? 3 : format.equals("dia") ? 2 : 1)) {
      throw file.mismatch();
    }
    return StoredArray.binary("", file.rows, file.columns, file.origin, data.length(0), entries);
  }

  private NumPy part(String name) {
    if (!members.contains(name + ".npy")) {
      throw origin.error(-1, "the sparse matrix lacks its array " + Names.quote(name));
    }
    return NumPy.open(content.member(name + ".npy"));
  }

  private NumPy part(String name, long length) {
    NumPy part = part(name);
    if (part.shape().size() != 1 || part.length(0) != length) {
      throw mismatch();
    }
    return part;
  }

  private InputException mismatch() {
    return origin.error(-1, "the file is damaged: the shapes of its arrays do not agree");
  }

  /** CSR is BSR with blocks of 1 x 1. */
  private void compressed(NumPy data, long majors, Unchecked sink) {
    long count = data.length(0);
    long height = data.length(1);
    long width = data.length(2);
    if (height < 1 || width < 1 || majors % height != 0 || width > MatrixSource.MOST_ROWS) {
      throw mismatch();
    }
    if (!data.byRows() && count > 1 && height * width > 1) {
      throw origin.error(-1, "the blocks are stored in Fortran order; save the matrix as csr");
    }
    try (NumPy.Run pointers = part("indptr", majors / height + 1).values();
        NumPy.Run indices = part("indices", count).values();
        NumPy.Run values = data.values()) {
      StoredArray.compressed(
          origin,
          majors / height,
          count,
          pointers::nextWhole,
          major -> {
            // The bound keeps a damaged index from wrapping back into range.
            long minor = Math.max(-1, Math.min(Integer.MAX_VALUE, indices.nextWhole()));
            StoredArray.dense(
                height,
                width,
                data.byRows(),
                values::next,
                (i, j, value) -> sink.entry(major * height + i, minor * width + j, value));
          });
      Stream.of(pointers, indices, values).forEach(NumPy.Run::finish);
    }
  }

  /** Newer versions may keep the indices as the rows of one array, {@code coords}. */
  private void coordinates(NumPy data, long dimensions, Unchecked sink) {
    long count = data.length(0);
    boolean joined = members.contains("coords.npy");
    NumPy first = joined ? part("coords") : part("row", count);
    if (joined && !(first.shape().equals(List.of(dimensions, count)) && first.byRows())) {
      throw mismatch();
    }
    try (NumPy.Run values = data.values();
        NumPy.Run is = first.values();
        NumPy.Run js =
            joined ? first.values((dimensions - 1) * count) : part("col", count).values()) {
      for (long k = 0; k < count; k++) {
        long row = is.nextWhole();
        sink.entry(dimensions == 1 ? 0 : row, js.nextWhole(), values.next());
      }
      is.in().drain();
      Stream.of(js, values).forEach(NumPy.Run::finish);
    }
  }

  /** Place j of a diagonal lies in column j; what falls outside the matrix is padding. */
  private void diagonals(NumPy data, Unchecked sink) {
    if (data.length(0) > rows + columns) {
      throw mismatch();
    }
    Memory.require(3.0 * Long.BYTES * (double) data.length(0), "reading " + content.name());
    try (NumPy.Run stored = part("offsets", data.length(0)).values();
        NumPy.Run values = data.values()) {
      LongStream.Builder read = LongStream.builder();
      for (long k = 0; k < data.length(0); k++) {
        read.add(stored.nextWhole());
      }
      long[] offsets = read.build().toArray();
      StoredArray.dense(
          offsets.length,
          offsets.length == 0 ? 0 : data.length(1),
          data.byRows(),
          values::next,
          (k, column, value) -> {
            long row = column - offsets[(int) k];
            if (row >= 0 && row < rows && column < columns) {
              sink.entry(row, column, value);
            }
          });
      Stream.of(stored, values).forEach(NumPy.Run::finish);
    }
  }
}
