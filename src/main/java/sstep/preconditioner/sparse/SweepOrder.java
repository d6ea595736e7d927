package sstep.preconditioner.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import sstep.kernel.Workers;

/**
 * An order of the rows in which threads can share a triangular sweep: block multicolouring, after
 * Iwashita, Nakashima and Takahashi (IPDPS 2012). Strips of one colour do not touch each other.
 * Colours come in turn, and the rows of a strip keep their order. A banded matrix gets two colours.
 */
public final class SweepOrder {
  /** Two colours then have two strips each. */
  private static final int FEWEST_STRIPS = 4;

  /** Narrower strips than so many bandwidths make an incomplete factor noticeably worse. */
  private static final int BANDWIDTHS = 3;

  private static final int SAMPLES = 127;

  public final Cuts cuts;
  private final int size;

  /** How far each strip moves in this order. */
  private final int[] shifts;

  private final int[][] phases;
  private final Workers workers;

  /** For a matrix with a symmetric pattern. Columns past its rows, of ghosts, come last. */
  public SweepOrder(Sparse a, Workers workers) {
    this.workers = workers;
    int count = Cuts.of(a).count();
    long width = (long) BANDWIDTHS * bandwidth(a);
    while (count > FEWEST_STRIPS && a.rows / count < width) {
      count /= 2;
    }
    cuts = new Cuts(a.rows, count < FEWEST_STRIPS ? 1 : count);
    size = cuts.size();
    long[] touched = new long[cuts.count()];
    workers.forEach(touched.length, (strip, part) -> touched[strip] = touchedBy(a, strip));
    int[] colours = new int[touched.length];
    for (int strip = 0; strip < touched.length; strip++) {
      long taken = 0;
      for (int other = 0; other < strip; other++) {
        taken |= (touched[strip] >>> other & 1) << colours[other];
      }
      colours[strip] = Long.numberOfTrailingZeros(~taken);
    }
    phases = new int[Arrays.stream(colours).max().orElse(0) + 1][];
    Arrays.setAll(
        phases, c -> IntStream.range(0, colours.length).filter(s -> colours[s] == c).toArray());
    shifts = new int[colours.length];
    int place = 0;
    for (int[] phase : phases) {
      for (int strip : phase) {
        shifts[strip] = place - cuts.from(strip);
        place += cuts.to(strip) - cuts.from(strip);
      }
    }
  }

  /** How far nine rows in ten reach. */
  private static int bandwidth(Sparse a) {
    int[] reach = new int[SAMPLES];
    for (int sample = 0; sample < SAMPLES && a.rows > 0; sample++) {
      int i = (int) ((long) sample * a.rows / SAMPLES);
      for (int k = a.start[i]; k < a.start[i + 1]; k++) {
        int distance = a.columns[k] < a.rows ? Math.abs(a.columns[k] - i) : 0;
        reach[sample] = Math.max(reach[sample], distance);
      }
    }
    Arrays.sort(reach);
    return reach[SAMPLES * 9 / 10];
  }

  private long touchedBy(Sparse a, int strip) {
    int from = cuts.from(strip);
    int to = cuts.to(strip);
    long touched = 0;
    for (int k = a.start[from], end = a.start[to]; k < end; k++) {
      int column = a.columns[k];
      if (column < from || (column >= to && column < a.rows)) {
        touched |= 1L << (column / size);
      }
    }
    return touched;
  }

  /** A row's place in this order. */
  public long position(int row) {
    return row < cuts.rows() ? (long) row + shifts[row / size] : row;
  }

  /**
   * Lists the entries of a row in the strip from {@code from} on: those before the diagonal in this
   * order from the front of {@code entries}, and those after it from the row's length down. Returns
   * how many come before. It has no branch on a column within the strip.
   */
  public int divide(Sparse a, int row, int from, int[] entries) {
    int[] columns = a.columns;
    int before = 0;
    int after = a.start[row + 1] - a.start[row] - 1;
    for (int k = a.start[row], end = a.start[row + 1]; k < end; k = Compact.next(k)) {
      int column = columns[k];
      boolean inStrip = column >= from && column - from < size;
      int distance = inStrip ? column - row : (int) (position(column) - position(row));
      entries[before] = k;
      entries[after] = k;
      before += distance >>> 31;
      after -= -distance >>> 31;
    }
    return before;
  }

  /** Visits each strip after the earlier ones that it touches. */
  public void forward(Workers.Task task) {
    for (int[] phase : phases) {
      visit(phase, task);
    }
  }

  /** Visits each strip after the later ones that it touches. */
  public void backward(Workers.Task task) {
    for (int colour = phases.length - 1; colour >= 0; colour--) {
      visit(phases[colour], task);
    }
  }

  private void visit(int[] strips, Workers.Task task) {
    if (strips.length == 1) {
      task.run(strips[0], 0);
    } else {
      workers.forEach(strips.length, (k, part) -> task.run(strips[k], part));
    }
  }
}
