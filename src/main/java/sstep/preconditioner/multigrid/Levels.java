package sstep.preconditioner.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What a user is shown of a hierarchy. It is the same on every rank.
 *
 * @param sizes the levels, the finest first
 * @param exchanges the rounds of messages that a cycle waits for
 */
public record Levels(List<Size> sizes, int exchanges) {
  /**
   * One level. Its nonzeros include the zeros in its 3 × 3 tiles, if it has any.
   *
   * @param smoothed false if the prolongator to it was left unsmoothed, to keep the next one sparse
   * @param shared whether each rank holds only a part of it
   */
  public record Size(long rows, long nonzeros, boolean smoothed, boolean shared) {}

  /** The same without the rows that only complete the finest level's nodes. */
  public Levels withFinestRows(int rows) {
    List<Size> changed = new ArrayList<>(sizes);
    Size finest = sizes.get(0);
    changed.set(0, new Size(rows, finest.nonzeros, finest.smoothed, finest.shared));
    return new Levels(List.copyOf(changed), exchanges);
  }

  /** The nonzeros of all levels over those of the finest: about a cycle's work, in products. */
  public double operatorComplexity() {
    double all = sizes.stream().mapToDouble(size -> (double) size.nonzeros).sum();
    return all / (double) Math.max(1, sizes.get(0).nonzeros);
  }

  /** One line for people. */
  public String describe() {
    long unsmoothed = sizes.stream().filter(size -> !size.smoothed).count();
    long shared = sizes.stream().filter(Size::shared).count();
    return String.format(
        Locale.ROOT,
        "%s of %s rows, operator complexity %.2f%s%s",
        count(sizes.size(), "level"),
        sizes.stream().map(size -> Long.toString(size.rows)).collect(Collectors.joining(", ")),
        operatorComplexity(),
        unsmoothed == 0 ? "" : "; " + count(unsmoothed, "unsmoothed prolongator"),
        shared == 0
            ? ""
            : "; %s across the ranks, %s a cycle".formatted(shared, count(exchanges, "exchange")));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
