package sstep.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The ordinary lines of a buffer, parsed in pieces on all cores. The reader still visits every line
 * in order, so errors, line numbers and sums are those of one thread. It passes through every piece
 * before the buffer is refilled, so no thread sees the buffer change.
 */
final class ReadAhead {
  private static final int PIECE = 1 << 16;

  private final Lines lines;
  private final int indexCount;
  private final boolean valued;
  private final List<Piece> pieces = new ArrayList<>(List.of(new Piece()));
  private List<Task> tasks = List.of();
  private long refill = -1;
  private int entered;
  private Piece piece = pieces.get(0);
  private int next;

  ReadAhead(Lines lines, int indexCount, boolean valued) {
    this.lines = lines;
    this.indexCount = indexCount;
    this.valued = valued;
  }

  /** Whether the reader's current line is ordinary; the accessors then describe it. */
  boolean take() {
    if (refill != lines.refills()) {
      plan();
    }
    if (lines.start() >= piece.to) {
      enter();
    }
    if (next == piece.count || piece.numbers[Piece.WIDTH * next] != lines.start()) {
      return false;
    }
    lines.endsAt(piece.numbers[Piece.WIDTH * next++ + 1]);
    return true;
  }

  int index(int k) {
    return piece.numbers[Piece.WIDTH * (next - 1) + 2 + k];
  }

  double value() {
    return piece.values[next - 1];
  }

  boolean hasPoint() {
    return piece.numbers[Piece.WIDTH * (next - 1) + 4] != 0;
  }

  private void plan() {
    refill = lines.refills();
    tasks = new ArrayList<>();
    for (int from = lines.start(); from < lines.limit(); ) {
      if (tasks.size() == pieces.size()) {
        pieces.add(new Piece());
      }
      Piece part = pieces.get(tasks.size());
      part.from = from;
      part.to = lines.startAfter(Math.min(from + PIECE, lines.limit() - 1));
      tasks.add(new Task(part, lines.buffer()));
      from = part.to;
    }
    // On one core, a second thread would only take time from the compiler.
    if (Runtime.getRuntime().availableProcessors() > 1) {
      tasks.subList(1, tasks.size()).forEach(task -> ForkJoinPool.commonPool().execute(task));
    }
    entered = 0;
    enter();
  }

  /** Moves into the next piece. While another thread has it, this one parses later pieces. */
  private void enter() {
    Task task = tasks.get(entered);
    for (int k = entered++; k < tasks.size() && !task.done.isDone(); k++) {
      tasks.get(k).run();
    }
    piece = task.done.join();
    next = 0;
  }

  /** Parses a piece, once, on whichever thread comes first. */
  private final class Task implements Runnable {
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CompletableFuture<Piece> done = new CompletableFuture<>();
    private final Piece part;
    private final byte[] text;

    Task(Piece part, byte[] text) {
      this.part = part;
      this.text = text;
    }

    @Override
    public void run() {
      if (!claimed.getAndSet(true)) {
        try {
          part.parse(text, indexCount, valued);
          done.complete(part);
        } catch (RuntimeException | Error e) {
          done.completeExceptionally(e);
        }
      }
    }
  }

  private static final class Piece {
    /** A line's numbers: its start, its end, two indices, and 1 if its value has a point. */
    static final int WIDTH = 5;

    private int[] numbers = new int[0];
    private double[] values = new double[0];
    private int from;
    private int to;
    private int count;

    /** Works in locals, because a field's cache line may be shared with another thread's piece. */
    void parse(byte[] text, int indexCount, boolean valued) {
      OrdinaryLine line = new OrdinaryLine();
      int found = 0;
      int end = to;
      // Each turn ends at a line break. The LF of a CRLF passes as a blank line.
      for (int p = from; p < end; p++) {
        if (!Lines.isBreak(text[p]) && line.parse(text, p, indexCount, valued)) {
          store(found++, p, line);
          p = line.end();
        }
        while (!Lines.isBreak(text[p])) {
          p++;
        }
      }
      count = found;
    }

    private void store(int k, int start, OrdinaryLine line) {
      if (k == values.length) {
        values = Arrays.copyOf(values, 2 * k + 16);
        numbers = Arrays.copyOf(numbers, WIDTH * values.length);
      }
      numbers[WIDTH * k] = start;
      numbers[WIDTH * k + 1] = line.end();
      numbers[WIDTH * k + 2] = line.index(0);
      numbers[WIDTH * k + 3] = line.index(1);
      numbers[WIDTH * k + 4] = line.hasPoint() ? 1 : 0;
      values[k] = line.value();
    }
  }
}
