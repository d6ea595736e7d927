package sstep.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sstep.io.StoredArray.Unchecked;
import sstep.matrix.StoredEntries.Origin;
import sstep.support.InputException;
import sstep.support.Memory;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * The variables of a level 5 .mat file ({@code save -v6} or {@code -v7}), with a struct's fields
 * named as in {@code Problem.A}. Unlike other formats, they are held in memory while they are read.
 */
final class Matlab {
  /** The library's own buffers lie outside the heap, where no limit of ours would see them. */
  private static final BufferAllocator ON_HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  /** A variable passes through this many copies of itself. */
  private static final int COPIES = 3;

  private final Content content;
  private final Candidates variables;
  private long held;
  private boolean foundWanted;
  private @Nullable Exception failure;

  private Matlab(Content content) {
    this.content = content;
    variables = new Candidates(content);
  }

  static Candidates open(Content content) {
    Matlab file = new Matlab(content);
    boolean little = content.signature().charAt(MatlabHeader.LENGTH - 2) == 'I';
    ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    try (BinaryInput in = new BinaryInput(content, 0, order)) {
      byte[] header = in.bytes(MatlabHeader.LENGTH);
      // Each variable is handed over alone, so the offset of the objects' data means nothing.
      Arrays.fill(header, 116, 124, (byte) 0);
      while (!in.atEnd()) {
        file.read(header, MatlabElement.next(in, order, file::requireRoom));
      }
    }
    // If a variable were skipped, another might be read in its place.
    if (file.failure != null && !file.foundWanted) {
      throw new InputException(
          content.name()
              + ": a variable is damaged or of a kind that is not read; pick another by its full"
              + " name with FILE:NAME, or save the matrix alone",
          file.failure);
    }
    return file.variables;
  }

  private void requireRoom(long bytes) {
    Memory.require((double) (held + COPIES * bytes), "reading " + content.name());
  }

  private void read(byte[] header, ByteBuffer variable) {
    try {
      if (!MatlabElement.mayHoldNumbers(variable)) {
        return;
      }
      MatlabElement.check(variable);
      held += variable.limit();
      InputStream file =
          new SequenceInputStream(
              new ByteArrayInputStream(header),
              new ByteArrayInputStream(variable.array(), variable.arrayOffset(), variable.limit()));
      Mat5Reader reader = Mat5.newReader(Sources.wrapInputStream(file)).setBufferAllocator(ON_HEAP);
      for (MatFile.Entry entry : reader.disableSubsystemProcessing().readMat().getEntries()) {
        if (!entry.getName().isEmpty()) {
          add(entry.getName(), entry.getValue());
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      failure = e;
    }
  }

  private void add(String name, Array array) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct.getFieldNames().forEach(field -> add(name + "." + field, struct.get(field)));
    } else if (array instanceof Matrix matrix && matrix.getNumDimensions() == 2) {
      Origin origin = StoredArray.origin(content, name, 1);
      StoredArray stored =
          StoredArray.binary(
              name,
              matrix.getNumRows(),
              matrix.getNumCols(),
              origin,
              matrix instanceof Sparse sparse ? sparse.getNumNonZero() : 0,
              sink -> entries(matrix, origin, sink));
      foundWanted |= name.equals(content.wanted());
      variables.add(matrix.isComplex() ? stored.refused(MatrixFile.COMPLEX) : stored);
    }
  }

  private static void entries(Matrix matrix, Origin origin, Unchecked sink) {
    int[] count = {0};
    try {
      if (matrix instanceof Sparse sparse) {
        sparse.forEach(
            (row, column, value, imaginary) -> {
              // Pointers that fall would give some entries twice.
              Objects.checkIndex(count[0]++, sparse.getNumNonZero());
              sink.entry(row, column, value);
            });
      } else {
        StoredArray.dense(
            matrix.getNumRows(),
            matrix.getNumCols(),
            false,
            () -> matrix.getDouble(count[0]++),
            sink);
      }
    } catch (InputException e) {
      throw e;
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw origin.error(-1, "the file is damaged: the sizes of this variable do not agree");
    }
  }
}
