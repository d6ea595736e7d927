package sstep.kernel.distributed;

import java.util.BitSet;
import sstep.matrix.MatrixSource;

/** A file whose passes are timed, so that a solve's seconds can leave reading out. */
final class TimedSource implements MatrixSource {
  private final MatrixSource file;
  private long nanos;

  TimedSource(MatrixSource file) {
    this.file = file;
  }

  double seconds() {
    return 1e-9 * (double) nanos;
  }

  @Override
  public int n() {
    return file.n();
  }

  @Override
  public boolean isSymmetric() {
    return file.isSymmetric();
  }

  @Override
  public long estimatedNonzeros() {
    return file.estimatedNonzeros();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    time(() -> file.rows(from, to, sink));
  }

  @Override
  public void rows(BitSet wanted, RowSink sink) {
    time(() -> file.rows(wanted, sink));
  }

  private void time(Runnable pass) {
    long start = System.nanoTime();
    pass.run();
    nanos += System.nanoTime() - start;
  }
}
