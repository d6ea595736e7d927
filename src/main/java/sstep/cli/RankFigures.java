package sstep.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Distribution;
import sstep.mpi.Job;
import sstep.mpi.PeakHeap;
import sstep.support.Names;

/** What a summary says about the ranks. Each figure is the largest that any rank has. */
record RankFigures(
    Job job,
    Distribution rows,
    long peakHeap,
    long ownRows,
    long ghostRows,
    double readingSeconds) {
  private static final int MEGABYTE = 1 << 20;

  /** Every rank calls it. */
  static RankFigures of(Job job, Distribution rows, double readingSeconds) {
    Slice slice = rows.slice();
    double[][] all =
        job.peers()
            .share(
                (double) PeakHeap.bytes(),
                slice.ownedRows(),
                slice.local().n() - slice.ownedRows(),
                readingSeconds);
    IntToDoubleFunction most = k -> Arrays.stream(all).mapToDouble(own -> own[k]).max().orElse(0);
    return new RankFigures(
        job,
        rows,
        (long) most.applyAsDouble(0),
        (long) most.applyAsDouble(1),
        (long) most.applyAsDouble(2),
        most.applyAsDouble(3));
  }

  Map<String, Object> json() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("peak_heap_bytes", peakHeap);
    keys.put("reading_seconds", readingSeconds);
    if (job.size() > 1) {
      keys.put("exchange", Names.of(rows.exchange()));
      keys.put("latency_seconds", job.latency());
      keys.put("partition", Names.of(rows.plan().method()));
      keys.put("partitioning_seconds", rows.plan().seconds());
      keys.put("own_rows", ownRows);
      keys.put("ghost_rows", ghostRows);
    }
    return keys;
  }

  /** No lines in one process. */
  Map<String, String> text(int threads) {
    Map<String, String> lines = new LinkedHashMap<>();
    if (job.size() > 1) {
      lines.put(
          "ranks",
          "%s, each with %s and up to %s MB of heap in use"
              .formatted(
                  job.size(),
                  threads == 1 ? "1 thread" : threads + " threads",
                  Math.floorDiv(peakHeap + MEGABYTE - 1, MEGABYTE)));
      lines.put(
          "rows",
          "up to %s a rank and %s ghosts, %s".formatted(ownRows, ghostRows, rows.plan().reason()));
      lines.put("exchange", rows.reason());
    }
    return lines;
  }
}
