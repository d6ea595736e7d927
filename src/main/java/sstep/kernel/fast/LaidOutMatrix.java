package sstep.kernel.fast;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import sstep.matrix.MatrixSource;

/**
 * The user's own entries, to the bit, read back from a layout and in its order of the rows. Scaling
 * and the mean of two triangles change an entry by a few units in the last place, so one byte
 * undoes both. Every entry is compared with the user's when the bytes are made: the true residual
 * thus stays independent of the layout.
 */
final class LaidOutMatrix implements MatrixSource {
  /** In place of a difference that does not fit a byte. */
  private static final byte WHOLE = Byte.MIN_VALUE;

  /**
   * Of one tile.
   *
   * @param ulps what each entry lacks; empty if none lacks anything
   * @param whole the entries that are marked {@link #WHOLE}, in order
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Corrections(byte[] ulps, double[] whole) {}

  private final Layout layout;
  private final @Nullable Column scaling;
  private final long nonzeros;
  private final boolean symmetric;
  private final Corrections[] corrections;

  /** A segment's residual takes a call, so new arrays for each would be much garbage. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<TileEntries> unpacked;

  private LaidOutMatrix(MatrixSource given, Layout layout, @Nullable Column scaling) {
    this.layout = layout;
    this.scaling = scaling;
    nonzeros = given.estimatedNonzeros();
    symmetric = given.isSymmetric();
    corrections = new Corrections[layout.tiling.tiles()];
    unpacked = ThreadLocal.withInitial(() -> new TileEntries(layout, scaling));
  }

  /** Empty if the layout has other positions than the user's matrix, as without kept columns. */
  static Optional<LaidOutMatrix> of(
      MatrixSource given, Layout layout, @Nullable Column scaling, Rows rows, Team team) {
    LaidOutMatrix matrix = new LaidOutMatrix(given, layout, scaling);
    Comparer[] comparers = new Comparer[team.size()];
    Arrays.setAll(comparers, part -> matrix.new Comparer(given, rows));
    AtomicBoolean same = new AtomicBoolean(true);
    team.forEach(
        layout.tiling.tiles(),
        (tile, part) -> {
          if (same.get() && !comparers[part].correct(tile)) {
            same.set(false);
          }
        });
    return same.get() ? Optional.of(matrix) : Optional.empty();
  }

  @Override
  public int n() {
    return layout.tiling.rows();
  }

  @Override
  public long estimatedNonzeros() {
    return nonzeros;
  }

  @Override
  public boolean isSymmetric() {
    return symmetric;
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    TileEntries entries = unpacked.get();
    for (int row = from; row < to; ) {
      int tile = layout.tiling.tileOf(row);
      int first = layout.tiling.firstRow(tile);
      entries.unpack(tile);
      apply(corrections[tile], entries.values);
      for (int end = Math.min(to, layout.tiling.firstRow(tile + 1)); row < end; row++) {
        int[] start = entries.start;
        sink.row(row, entries.columns, entries.values, start[row - first], start[row - first + 1]);
      }
    }
  }

  private static void apply(Corrections corrections, double[] values) {
    byte[] ulps = corrections.ulps();
    for (int k = 0, next = 0; k < ulps.length; k++) {
      values[k] =
          ulps[k] == WHOLE
              ? corrections.whole()[next++]
              : Double.longBitsToDouble(Double.doubleToRawLongBits(values[k]) + ulps[k]);
    }
  }

  /** Finds the corrections of one thread's tiles. */
  private final class Comparer implements RowSink {
    private final TileEntries entries = new TileEntries(layout, scaling);
    private final MatrixSource given;
    private final Rows rows;
    private double[] users = new double[0];
    private int first;
    private int found;
    private boolean extra;

    Comparer(MatrixSource given, Rows rows) {
      this.given = given;
      this.rows = rows;
    }

    /** Returns whether the tile has the user's positions. */
    boolean correct(int tile) {
      int count = entries.unpack(tile);
      users = users.length < count ? new double[entries.values.length] : users;
      first = layout.tiling.firstRow(tile);
      found = 0;
      for (int place = first; place < layout.tiling.firstRow(tile + 1); place++) {
        int row = rows.reordering == null ? place : rows.reordering.order[place];
        given.rows(row, row + 1, this);
      }
      corrections[tile] = differences(count);
      return found == count && !extra;
    }

    @Override
    public void row(int row, int[] columns, double[] values, int start, int end) {
      int from = entries.start[place(row) - first];
      int to = entries.start[place(row) - first + 1];
      for (int k = start, at = from; k < end; k++) {
        if (values[k] != 0) {
          int column = place(columns[k]);
          if (at == to || entries.columns[at] != column) {
            at = Arrays.binarySearch(entries.columns, from, to, column);
          }
          if (at < 0) {
            extra = true;
            return;
          }
          users[at++] = values[k];
          found++;
        }
      }
    }

    /** Of a local row, which may be a ghost. */
    private int place(int row) {
      return rows.reordering == null ? row : rows.reordering.places[row];
    }

    private Corrections differences(int count) {
      byte[] ulps = new byte[count];
      int whole = 0;
      int any = 0;
      for (int k = 0; k < count; k++) {
        long lack =
            Double.doubleToRawLongBits(users[k]) - Double.doubleToRawLongBits(entries.values[k]);
        ulps[k] = lack == (byte) lack ? (byte) lack : WHOLE;
        any |= ulps[k];
        if (ulps[k] == WHOLE) {
          users[whole++] = users[k];
        }
      }
      return new Corrections(any == 0 ? new byte[0] : ulps, Arrays.copyOf(users, whole));
    }
  }
}
