package sstep.job;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sstep.kernel.Slice;
import sstep.kernel.distributed.Distribution;
import sstep.mpi.Job;
import sstep.mpi.PeakHeap;
import sstep.support.Names;

/** What a summary says of time, memory and ranks. Each count is the largest that any rank has. */
public record Resources(
    Job job,
    DistributedMatrix rows,
    int threads,
    long peakHeap,
    long ownRows,
    long ghostRows,
    double readingSeconds) {
  private static final int MEGABYTE = 1 << 20;

  /** Every rank calls it. */
  static Resources of(Job job, DistributedMatrix rows, int threads) {
    int own = rows.operator().ownedRows();
    int ghosts = job.size() > 1 ? ((Slice) rows.operator()).local().n() - own : 0;
    double[][] all =
        job.peers().share((double) PeakHeap.bytes(), own, ghosts, rows.readingSeconds());
    IntToDoubleFunction most = k -> Arrays.stream(all).mapToDouble(rank -> rank[k]).max().orElse(0);
    return new Resources(
        job,
        rows,
        threads,
        (long) most.applyAsDouble(0),
        (long) most.applyAsDouble(1),
        (long) most.applyAsDouble(2),
        most.applyAsDouble(3));
  }

  /** The time of sharing out the rows is added to the solver's times. */
  Map<String, Object> json(double seconds, double setupSeconds) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("seconds", rows.seconds() + seconds);
    keys.put("setup_seconds", rows.seconds() + setupSeconds);
    keys.put("process_seconds", processSeconds());
    keys.put("reading_seconds", readingSeconds);
    keys.put("peak_heap_bytes", peakHeap);
    keys.put("n", rows.n());
    keys.put("ranks", job.size());
    keys.put("threads", threads);
    if (job.size() > 1) {
      keys.put("exchange", Names.of(rows.distribution().orElseThrow().exchange()));
      keys.put("latency_seconds", job.latency());
      keys.put("partition", Names.of(rows.plan().method()));
      keys.put("partitioning_seconds", rows.plan().seconds());
      keys.put("own_rows", ownRows);
      keys.put("ghost_rows", ghostRows);
    }
    return keys;
  }

  Map<String, String> text(double seconds, double setupSeconds) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "time",
        String.format(
            Locale.ROOT,
            "%.3f s, of which %.3f s set-up; %.2f s since the process started",
            rows.seconds() + seconds,
            rows.seconds() + setupSeconds,
            processSeconds()));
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
      lines.put("exchange", rows.distribution().map(Distribution::reason).orElseThrow());
    }
    return lines;
  }

  private static double processSeconds() {
    return (double) ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
  }
}
