package sstep.factor;

import static sstep.kernel.fast.DenseLoops.QUAD;
import static sstep.kernel.fast.DenseLoops.STRIP;

import java.util.Arrays;
import sstep.kernel.Workers;
import sstep.kernel.fast.DenseLoops;
import sstep.support.InputException;

/**
 * A dense symmetric matrix whose first rows are complete, and so may be eliminated. Its lower
 * triangle is stored in the strips of {@link DenseLoops}. One thread reuses it for front after
 * front.
 *
 * <p>Elimination goes by panels of columns. A panel's columns are replaced by −L, LD is kept beside
 * them, and their product is added to the rest. Each panel is first tried without pivoting, which
 * never fails on a definite matrix; where it does, {@link Pivoting} takes the panel over.
 */
final class Front {
  /** The most columns in a panel. A strip of it stays in the first-level cache. */
  static final int PANEL = 128;

  /** More rows would not fit one array. */
  static final int MOST_ROWS = 65_000;

  /**
   * The most that a panel may add to a strip's diagonal of |L||D||Lᵀ|, which bounds the backward
   * error. A definite matrix adds at most 16; the rest lets most indefinite panels pass too.
   */
  private static final double MOST_GROWTH = 1024;

  /** The strips of a task, and the columns that it takes through them while in the cache. */
  private static final int TASK_STRIPS = 8;

  private static final int TASK_COLUMNS = 256;

  private final DenseLoops loops;
  private final Pivoting pivoting = new Pivoting(this);

  double[] entries = {};

  /** The position of each row. */
  int[] positions = {};

  /** The panel's columns of LD, in strips that lie {@link #stride} apart. */
  double[] scaled = {};

  /** D⁻¹: its diagonal, and the entry below that, which is 0 outside a 2 × 2 pivot. */
  double[] inverse = {};

  double[] coupling = {};
  int rows;
  int complete;
  int stride;

  /** Whether pivoting has exchanged rows. */
  boolean isPermuted;

  /** A pivot of at most this size is rounding error. */
  double negligible;

  /** The panel as it was, and each strip's growth. */
  private double[] saved = {};

  private double[] growth = {};

  Front(DenseLoops loops) {
    this.loops = loops;
  }

  static int strips(int rows) {
    return (rows + STRIP - 1) / STRIP;
  }

  /** Where a strip starts. Strip s has 8(s + 1) columns. */
  static int strip(int s) {
    return 32 * s * (s + 1);
  }

  /** Where entry (r, c) is, for r ≥ c. */
  static int at(int r, int c) {
    return strip(r >> 3) + STRIP * c + (r & 7);
  }

  /** Where LD has row r of the panel's column t. */
  int scaledAt(int r, int t) {
    return (r >> 3) * stride + STRIP * t + (r & 7);
  }

  /** The doubles that a front of so many rows needs. */
  static double doubles(int rows) {
    double strips = strips(rows);
    return 32 * (strips + 1) * (strips + 2) + 2.0 * STRIP * PANEL * strips;
  }

  /** Makes room for so many rows. A spare strip follows them, for what is to be thrown away. */
  void reserve(int mostRows) {
    if (mostRows > MOST_ROWS) {
      throw new InputException(
          "the factorisation has a dense block of %s rows, past the limit of %s"
              .formatted(mostRows, MOST_ROWS));
    }
    int strips = strips(mostRows);
    if (strips > growth.length) {
      entries = new double[strip(strips + 1)];
      scaled = new double[STRIP * Math.min(PANEL, STRIP * strips) * strips];
      saved = new double[scaled.length];
      positions = new int[STRIP * strips];
      inverse = new double[STRIP * strips];
      coupling = new double[STRIP * strips];
      growth = new double[strips];
    }
  }

  /** Begins a front of zeros. */
  void clear(int rows, int complete, double negligible) {
    reserve(rows);
    this.rows = rows;
    this.complete = complete;
    this.negligible = negligible;
    isPermuted = false;
    stride = STRIP * Math.min(PANEL, STRIP * strips(complete));
    Arrays.fill(entries, 0, strip(strips(rows)), 0);
  }

  /**
   * Eliminates the complete rows that have stable pivots, which it moves first, and counts them.
   */
  int eliminate(Workers workers) {
    int done = 0;
    while (done < complete) {
      int end = Math.min(done + PANEL, complete);
      if (done % STRIP != 0 || !tryWithoutPivoting(done, end, workers)) {
        end = pivoting.eliminatePanel(done);
      }
      if (end == done) {
        break;
      }
      updateRest(done, end, workers);
      done = end;
    }
    return done;
  }

  /** Eliminates the columns {@code from <= c < to} in order, or leaves them as they were. */
  private boolean tryWithoutPivoting(int from, int to, Workers workers) {
    int first = from / STRIP;
    int below = strips(to);
    int strips = strips(rows);
    int reached = first;
    boolean stable = true;
    while (stable && reached < below) {
      solveStrip(reached, from, to);
      stable = growth[reached++] <= MOST_GROWTH;
    }
    if (stable) {
      if (isShared(workers, below)) {
        workers.forEach(strips - below, (s, part) -> solveStrip(below + s, from, to));
      } else {
        for (int s = below; s < strips; s++) {
          solveStrip(s, from, to);
        }
      }
      for (; reached < strips; reached++) {
        stable &= growth[reached] <= MOST_GROWTH;
      }
    }
    if (!stable) {
      for (int s = first; s < reached; s++) {
        System.arraycopy(saved, s * stride, entries, strip(s) + STRIP * from, width(s, from, to));
      }
    } else if (to % STRIP != 0) {
      // The columns that share a tile with the last pivots have had the earlier tiles' update.
      int tile = to - to % STRIP;
      Arrays.fill(scaled, scaledAt(tile, 0), scaledAt(tile, tile - from), 0);
    }
    return stable;
  }

  private boolean isShared(Workers workers, int firstStrip) {
    return workers.size() > 1 && strips(rows) - firstStrip > TASK_STRIPS;
  }

  /** The entries that strip s has in the panel's tiles. */
  private static int width(int s, int from, int to) {
    return STRIP * (STRIP * Math.min(s + 1, strips(to)) - from);
  }

  /** Finds a strip's part of the panel, tile by tile from the left. */
  private void solveStrip(int s, int from, int to) {
    int start = strip(s);
    System.arraycopy(entries, start + STRIP * from, saved, s * stride, width(s, from, to));
    double sum = 0;
    for (int c = from; c < to && c <= STRIP * s; c += STRIP) {
      if (c > from) {
        loops.addProduct(
            entries, start, c, c + STRIP, start + STRIP * from, c - from, scaled, stride);
      }
      int columns = Math.min(STRIP, to - c);
      sum += c == STRIP * s ? factorTile(c, from, columns) : solveTile(s, c, from, columns);
    }
    growth[s] = sum;
  }

  /** Factors the tile on the diagonal at column c, and returns its growth. */
  private double factorTile(int c, int from, int columns) {
    double[] a = entries;
    double[] w = scaled;
    int tile = at(c, c);
    int own = scaledAt(c, c - from);
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      int column = tile + STRIP * j;
      double pivot = a[column + j];
      if (!(Math.abs(pivot) > negligible)) {
        return Double.POSITIVE_INFINITY;
      }
      double reciprocal = 1 / pivot;
      inverse[c + j] = reciprocal;
      coupling[c + j] = 0;
      for (int r = 0; r <= j; r++) {
        a[column + r] = 0;
        w[own + STRIP * j + r] = 0;
      }
      for (int r = j + 1; r < STRIP; r++) {
        double entry = a[column + r];
        double multiplier = -entry * reciprocal;
        w[own + STRIP * j + r] = entry;
        a[column + r] = multiplier;
        sum += Math.abs(entry * multiplier);
        for (int i = j + 1; i <= r && i < columns; i++) {
          a[tile + STRIP * i + r] += multiplier * w[own + STRIP * j + i];
        }
      }
    }
    return sum;
  }

  /** Solves with the tile on the diagonal at column c for strip s, and returns the growth. */
  private double solveTile(int s, int c, int from, int columns) {
    double[] a = entries;
    double[] w = scaled;
    int tile = strip(s) + STRIP * c;
    int diagonal = scaledAt(c, c - from);
    int own = scaledAt(STRIP * s, c - from);
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      int k = tile + STRIP * j;
      double w0 = a[k];
      double w1 = a[k + 1];
      double w2 = a[k + 2];
      double w3 = a[k + 3];
      double w4 = a[k + 4];
      double w5 = a[k + 5];
      double w6 = a[k + 6];
      double w7 = a[k + 7];
      for (int i = 0; i < j; i++) {
        double x = w[diagonal + STRIP * i + j];
        int q = tile + STRIP * i;
        w0 += a[q] * x;
        w1 += a[q + 1] * x;
        w2 += a[q + 2] * x;
        w3 += a[q + 3] * x;
        w4 += a[q + 4] * x;
        w5 += a[q + 5] * x;
        w6 += a[q + 6] * x;
        w7 += a[q + 7] * x;
      }
      int q = own + STRIP * j;
      w[q] = w0;
      w[q + 1] = w1;
      w[q + 2] = w2;
      w[q + 3] = w3;
      w[q + 4] = w4;
      w[q + 5] = w5;
      w[q + 6] = w6;
      w[q + 7] = w7;
      double factor = -inverse[c + j];
      a[k] = w0 * factor;
      a[k + 1] = w1 * factor;
      a[k + 2] = w2 * factor;
      a[k + 3] = w3 * factor;
      a[k + 4] = w4 * factor;
      a[k + 5] = w5 * factor;
      a[k + 6] = w6 * factor;
      a[k + 7] = w7 * factor;
      double squares = (w0 * w0 + w1 * w1) + (w2 * w2 + w3 * w3);
      sum += Math.abs(factor) * (squares + (w4 * w4 + w5 * w5) + (w6 * w6 + w7 * w7));
    }
    return sum;
  }

  /** Subtracts the panel's LDLᵀ from the columns after it. */
  private void updateRest(int from, int to, Workers workers) {
    if (to == rows) {
      return;
    }
    // Products start at a multiple of four columns, and must leave the pivots' columns alone.
    for (int r = to - to % QUAD; r < to; r++) {
      for (int t = 0; t < to - from; t++) {
        scaled[scaledAt(r, t)] = 0;
      }
    }
    int tasks = (strips(rows) - to / STRIP + TASK_STRIPS - 1) / TASK_STRIPS;
    if (isShared(workers, to / STRIP)) {
      workers.forEach(tasks, (task, part) -> updateStrips(task, from, to));
    } else {
      for (int task = 0; task < tasks; task++) {
        updateStrips(task, from, to);
      }
    }
  }

  /** Tasks count from the last strips, which are the longest. */
  private void updateStrips(int task, int from, int to) {
    int end = strips(rows) - task * TASK_STRIPS;
    int first = Math.max(to / STRIP, end - TASK_STRIPS);
    for (int c = to - to % QUAD; c < STRIP * end; c += TASK_COLUMNS) {
      for (int s = Math.max(first, c / STRIP); s < end; s++) {
        int last = Math.min(c + TASK_COLUMNS, STRIP * (s + 1));
        loops.addProduct(
            entries, strip(s), c, last, strip(s) + STRIP * from, to - from, scaled, stride);
      }
    }
  }
}
