package sstep.preconditioner.multigrid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sstep.kernel.distributed.AllGather;

/**
 * What a user is shown of a hierarchy. It is the same on every rank.
 *
 * @param sizes the levels, the finest first
 * @param exchanges the rounds of messages that a cycle waits for
 */
public record Levels(List<Size> sizes, int exchanges) {
  /** The steps of a solve with multigrid, which are few whatever the size. */
  private static final int USUAL_STEPS = 16;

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

  /** The rounds of messages that a cycle of these sizes would wait for on several ranks. */
  public int exchangesOn(int ranks) {
    long share = sizes.get(0).nonzeros / ranks;
    long shared =
        sizes.stream()
            .skip(1)
            .takeWhile(size -> !Hierarchy.isGathered(size.nonzeros, share))
            .count();
    return 2 * (int) shared + AllGather.rounds(ranks);
  }

  /** The same before the set-up, where each level is taken to have a third of the nonzeros. */
  public static int expectedExchanges(long nonzeros, int ranks) {
    List<Size> sizes =
        Stream.iterate(Math.max(1, nonzeros), left -> left > 0, left -> left / 3)
            .map(left -> new Size(0, left, true, true))
            .toList();
    return new Levels(sizes, 0).exchangesOn(ranks);
  }

  /**
   * The best s where only waiting counts. Of k steps in blocks of s, each block waits for the ⌈log₂
   * P⌉ latencies of a reduction. The last is built for (s − 1)/2 steps too many on average, each
   * with a product and a cycle. The sum is least at s² = 2k⌈log₂ P⌉/(1 + exchanges).
   */
  public static int longestBlock(int exchanges, int ranks) {
    int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(ranks - 1);
    return (int) Math.max(2, Math.round(Math.sqrt(2.0 * USUAL_STEPS * rounds / (1 + exchanges))));
  }

  /** The keys of a summary in JSON. */
  public Map<String, Object> json() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("levels", sizes.size());
    keys.put("level_rows", sizes.stream().map(Size::rows).toList());
    keys.put("level_nonzeros", sizes.stream().map(Size::nonzeros).toList());
    keys.put("operator_complexity", operatorComplexity());
    keys.put("cycle_exchanges", exchanges);
    return keys;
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
