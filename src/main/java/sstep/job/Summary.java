package sstep.job;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sstep.krylov.Outcome;

/** What a solve or a search gave. */
public interface Summary {
  Outcome outcome();

  /** Why it did not converge, and what to try; "" if it did. */
  String explanation();

  /** The keys of {@code --json}, which are also the attributes of Python's results. */
  Map<String, @Nullable Object> json();

  String text();

  /** This rank's rows of each solution or eigenvector. */
  List<double[]> columns();

  /** A line for each entry, in two columns. */
  static String aligned(Map<String, String> lines) {
    return lines.entrySet().stream()
        .map(line -> "%-14s %s".formatted(line.getKey(), line.getValue()))
        .collect(Collectors.joining("\n"));
  }
}
