package sstep.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import sstep.matrix.SymmetricMatrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Serializable;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.format.Mat5WriteUtil;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Writes a MATLAB 5 file, a variable at a time and straight from the caller's arrays. The same
 * values give the same bytes.
 */
public final class MatlabOutput implements Closeable {
  /** The format gives a variable's size in 32 bits, and MATLAB reads them as signed. */
  public static final double MOST_BYTES = Integer.MAX_VALUE;

  private final Sink sink;

  public MatlabOutput(OutputStream out) throws IOException {
    sink = Sinks.wrapNonSeeking(out);
    // The library's own header holds the date.
    new Mat5File(", written by sstep") {}.writeFileHeader(sink);
  }

  /** A column vector. */
  public void vector(String name, double[] entries) throws IOException {
    matrix(name, entries.length, List.of(entries));
  }

  public void matrix(String name, int rows, List<double[]> columns) throws IOException {
    Mat5WriteUtil.writeArray(name, false, new Full(rows, columns), sink);
  }

  /** A cell array of one row; each matrix is given by its columns, and has at least one. */
  public void cells(String name, List<double[][]> matrices) throws IOException {
    Cell cells = Mat5.newCell(1, matrices.size());
    for (int k = 0; k < matrices.size(); k++) {
      cells.set(k, new Full(matrices.get(k)[0].length, List.of(matrices.get(k))));
    }
    Mat5WriteUtil.writeArray(name, false, cells, sink);
  }

  public void sparse(String name, SymmetricMatrix a) throws IOException {
    Mat5WriteUtil.writeArray(name, false, new Compressed(a), sink);
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }

  /** A real matrix that writes its own entries: the library cannot make a sparse one. */
  private abstract static class Streamed
      implements Array, Mat5Serializable, Mat5Serializable.Mat5Attributes {
    private final int rows;
    private final int columns;

    Streamed(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
    }

    abstract int contentBytes();

    abstract void writeContent(Sink sink) throws IOException;

    @Override
    public int getMat5Size(String name) {
      return Mat5.MATRIX_TAG_SIZE
          + Mat5WriteUtil.computeArrayHeaderSize(name, this)
          + contentBytes();
    }

    @Override
    public void writeMat5(String name, boolean isGlobal, Sink sink) throws IOException {
      Mat5WriteUtil.writeMatrixTag(name, this, sink);
      Mat5WriteUtil.writeArrayHeader(name, isGlobal, this, sink);
      writeContent(sink);
    }

    @Override
    public int[] getDimensions() {
      return new int[] {rows, columns};
    }

    @Override
    public int getNumDimensions() {
      return 2;
    }

    @Override
    public int getNumRows() {
      return rows;
    }

    @Override
    public int getNumCols() {
      return columns;
    }

    @Override
    public int getNumElements() {
      return Math.multiplyExact(rows, columns);
    }

    @Override
    public boolean isLogical() {
      return false;
    }

    @Override
    public boolean isComplex() {
      return false;
    }

    @Override
    public void close() {}
  }

  private static final class Full extends Streamed {
    private final List<double[]> entries;

    Full(int rows, List<double[]> columns) {
      super(rows, columns.size());
      entries = columns;
    }

    @Override
    public MatlabType getType() {
      return MatlabType.Double;
    }

    @Override
    public int getNzMax() {
      return 0;
    }

    @Override
    int contentBytes() {
      return Mat5Type.Double.computeSerializedSize(getNumElements());
    }

    @Override
    void writeContent(Sink sink) throws IOException {
      Mat5Type.Double.writeTag(getNumElements(), sink);
      for (double[] column : entries) {
        sink.writeDoubles(column, 0, column.length);
      }
      Mat5Type.Double.writePadding(getNumElements(), sink);
    }
  }

  /** By symmetry, the compressed rows are the compressed columns that the format wants. */
  private static final class Compressed extends Streamed {
    private final SymmetricMatrix a;

    Compressed(SymmetricMatrix a) {
      super(a.n(), a.n());
      this.a = a;
    }

    @Override
    public MatlabType getType() {
      return MatlabType.Sparse;
    }

    @Override
    public int getNzMax() {
      return Math.max(a.nonzeros(), 1);
    }

    @Override
    int contentBytes() {
      return Mat5Type.Int32.computeSerializedSize(a.nonzeros())
          + Mat5Type.Int32.computeSerializedSize(a.n() + 1)
          + Mat5Type.Double.computeSerializedSize(a.nonzeros());
    }

    @Override
    void writeContent(Sink sink) throws IOException {
      writeInts(a.columns(), a.nonzeros(), sink);
      writeInts(a.rowStart(), a.n() + 1, sink);
      Mat5Type.Double.writeTag(a.nonzeros(), sink);
      sink.writeDoubles(a.values(), 0, a.nonzeros());
      Mat5Type.Double.writePadding(a.nonzeros(), sink);
    }

    private static void writeInts(int[] values, int count, Sink sink) throws IOException {
      Mat5Type.Int32.writeTag(count, sink);
      sink.writeInts(values, 0, count);
      Mat5Type.Int32.writePadding(count, sink);
    }
  }
}
