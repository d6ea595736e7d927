package sstep.kernel.fast;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Numbering;
import sstep.kernel.Slice;

/** Where the user's rows lie in this rank's vectors. */
final class Rows {
  final Tiling tiling;

  /** The global number of the first owned row. */
  final int first;

  final Numbering numbering;

  final @Nullable Reordering reordering;

  Rows(Tiling tiling, int first, Numbering numbering, @Nullable Reordering reordering) {
    this.tiling = tiling;
    this.first = first;
    this.numbering = numbering;
    this.reordering = reordering;
  }

  int place(int globalRow) {
    return reordering == null
        ? globalRow - first + tiling.ownedFrom()
        : reordering.places[globalRow];
  }

  void write(IntToDoubleFunction byGlobalRow, Column x) {
    int end = first + tiling.ownedTo() - tiling.ownedFrom();
    for (int row = first; row < end; row++) {
      x.set(place(row), byGlobalRow.applyAsDouble(row));
    }
  }

  void write(double[] owned, Column x) {
    int count = tiling.ownedTo() - tiling.ownedFrom();
    if (reordering == null) {
      System.arraycopy(owned, 0, x.data, x.base + tiling.ownedFrom(), count);
      return;
    }
    for (int k = 0; k < count; k++) {
      x.set(reordering.places[k], owned[k]);
    }
  }

  void read(Column x, double[] owned) {
    int count = tiling.ownedTo() - tiling.ownedFrom();
    if (reordering == null) {
      System.arraycopy(x.data, x.base + tiling.ownedFrom(), owned, 0, count);
      return;
    }
    for (int k = 0; k < count; k++) {
      owned[k] = x.get(reordering.places[k]);
    }
  }

  /** A vector as the slice sees it. Rows are never reordered among several ranks. */
  static Slice.Entries entries(Column x) {
    return new Slice.Entries() {
      @Override
      public void gather(int[] rows, int count, double[] buffer, int offset) {
        for (int k = 0; k < count; k++) {
          buffer[offset + k] = x.get(rows[k]);
        }
      }

      @Override
      public void scatter(int[] rows, int count, double[] buffer, int offset) {
        for (int k = 0; k < count; k++) {
          x.set(rows[k], buffer[offset + k]);
        }
      }
    };
  }
}
