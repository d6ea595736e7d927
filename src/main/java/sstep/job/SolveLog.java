package sstep.job;

import java.nio.file.Path;
import java.util.List;
import sstep.control.Listener;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.support.AtomicFiles;
import sstep.support.Numbers;
import sstep.support.Progress;

/** Follows the solves of one command: on the status line, and for {@code --history} in a table. */
final class SolveLog implements Listener {
  private static final long STATUS_NANOS = 200_000_000;

  private final Progress.Task task;
  private final Table.Builder history = Table.builder(List.of("iteration", "residual", "rhs"));
  private final boolean recording;
  private final Listener monitor;
  private long shown = System.nanoTime();
  private int rhs;

  SolveLog(Progress.Task task, boolean recording, Listener monitor) {
    this.task = task;
    this.recording = recording;
    this.monitor = monitor;
  }

  @Override
  public void started(double residual) {
    rhs++;
    record(0, residual);
  }

  @Override
  public boolean step(int iteration, double residual) {
    record(iteration, residual);
    if (System.nanoTime() - shown > STATUS_NANOS) {
      shown = System.nanoTime();
      task.status(
          (rhs > 1 ? "right-hand side " + rhs + ", " : "") + "residual " + Numbers.brief(residual));
    }
    task.advance(1);
    return monitor.step(iteration, residual);
  }

  private void record(int iteration, double residual) {
    if (recording) {
      history.add(List.of(iteration, residual, rhs));
    }
  }

  void writeHistory(Path file) {
    AtomicFiles.write(file, out -> Csv.write(history.build(), out));
  }
}
