package sstep.io;

import java.nio.file.Path;
import sstep.matrix.Assembly;
import sstep.matrix.MatrixSource;
import sstep.matrix.Peers;
import sstep.matrix.SharedAssembly;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.matrix.SymmetricMatrix;
import sstep.support.AtomicFiles;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/** Reads a matrix file of any known format, recognised by its content, and writes one. */
public final class MatrixFiles {
  /** If a file has fewer bytes than this for each declared entry, its header may be wrong. */
  private static final int LEAST_BYTES_PER_ENTRY = 3;

  private static final long QUICKLY_READ = 1 << 24;
  private static final int ROWS_PER_STEP = 1 << 16;

  private MatrixFiles() {}

  public static SymmetricMatrix read(Path path, Notices notices) {
    return read(path, notices, Progress.SILENT);
  }

  public static SymmetricMatrix read(Path path, Notices notices, Progress progress) {
    try (Progress.Task task = reading(path, progress)) {
      return read(Content.of(path, task::advance), notices);
    }
  }

  private static SymmetricMatrix read(Content content, Notices notices) {
    MatrixFile file = FileFormats.matrix(content, true);
    long triangle = file.declared() / (file.storage() == Storage.SYMMETRIC ? 1 : 2);
    if (file.declared() <= content.bytesOnDisk() / LEAST_BYTES_PER_ENTRY) {
      Assembly.requireRoom(content.name(), file.n(), triangle, triangle);
    }
    return Assembly.whole(file, triangle, notices);
  }

  /** Reads a file on all ranks, each of which ends up with a share of its rows. */
  public static MatrixSource share(Path path, Peers peers, Notices notices, Progress progress) {
    FileCopies.requireSame(path, peers);
    try (Progress.Task task = reading(path, progress)) {
      return SharedAssembly.of(
          FileFormats.matrix(Content.of(path, task::advance), false), peers, notices);
    }
  }

  private static Progress.Task reading(Path path, Progress progress) {
    long bytes = FilePart.of(path).file().toFile().length();
    return (bytes < QUICKLY_READ ? Progress.SILENT : progress)
        .start("reading " + path.getFileName(), bytes);
  }

  /**
   * Writes the matrix so that it reads back exactly, as the name asks: .npz for SciPy, .mat for
   * MATLAB, or else the lower triangle as Matrix Market, with gzip if the name ends in .gz.
   */
  public static void write(MatrixSource matrix, Path path) {
    write(matrix, path, Progress.SILENT);
  }

  public static void write(MatrixSource matrix, Path path, Progress progress) {
    if (BlockOutput.hasEnding(path, ".npy")) {
      throw new InputException(
          "cannot write " + path + ": .npy holds a dense array; write a sparse matrix as .npz");
    }
    try (Progress.Task task = progress.start("writing " + path.getFileName(), matrix.n())) {
      AtomicFiles.write(
          path,
          stream -> {
            if (BlockOutput.hasEnding(path, ".npz")) {
              BinaryOutput.writeNpz(matrix, stream);
            } else if (BlockOutput.hasEnding(path, ".mat")) {
              try (MatlabOutput out = new MatlabOutput(stream)) {
                out.sparse("A", matrix);
              }
            } else {
              try (TextOutput out = new TextOutput(path, stream)) {
                write(matrix, out, task);
              }
            }
          });
    }
  }

  private static void write(MatrixSource matrix, TextOutput out, Progress.Task task) {
    int n = matrix.n();
    long[] count = {0};
    lowerTriangle(matrix, 0, n, (row, column, value, place) -> count[0]++);
    out.line("%%MatrixMarket matrix coordinate real symmetric");
    out.line(n + " " + n + " " + count[0]);
    for (int from = 0; from < n; ) {
      int rows = Math.min(n - from, ROWS_PER_STEP);
      lowerTriangle(
          matrix,
          from,
          from + rows,
          (row, column, value, place) -> out.entry(row + 1, column + 1, value));
      task.advance(rows);
      from += rows;
    }
  }

  /** By columns, the customary order: column j of the triangle is row j from the diagonal on. */
  private static void lowerTriangle(MatrixSource matrix, int from, int to, Sink sink) {
    matrix.rows(
        from,
        to,
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            if (columns[k] >= row) {
              sink.entry(columns[k], row, values[k], k);
            }
          }
        });
  }
}
