package sstep.matrix;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * Decides the value at a position from what is stored there and at its mirror image. It refuses
 * triangles that differ by more than a {@link NearlySymmetric} matrix's may.
 */
final class Merger {
  /**
   * Triangles agree if they differ by at most this share of the largest entry of each row: some
   * sixteen roundings in fp32.
   */
  private static final double TOLERANCE = 1e-6;

  private final StoredEntries entries;
  private final Origin origin;
  private final boolean compares;
  private final boolean triangular;
  private @Nullable Pair firstRepeated;
  private @Nullable Pair firstPaired;
  private @Nullable Pair firstLone;
  private @Nullable Pair firstFixed;
  private double worstDifference;

  /**
   * Starts on a set of rows.
   *
   * @param compares false if it is given one triangle, to be mirrored
   * @param triangular whether only one triangle is stored
   */
  Merger(StoredEntries entries, boolean compares, boolean triangular) {
    this.triangular = triangular;
    this.entries = entries;
    this.origin = entries.origin();
    this.compares = compares;
  }

  boolean compares() {
    return compares;
  }

  void repeated(int row, int column, double sum) {
    if (firstRepeated == null) {
      firstRepeated = new Pair(row, column, sum, 0);
    }
  }

  /** {@code fixes} says that the row has only a diagonal entry of its own. */
  double merge(int row, int column, double own, double mirror, double largestInRow, boolean fixes) {
    if (Double.isInfinite(own) || Double.isInfinite(mirror)) {
      long[] places = places(new Pair(row, column, own, mirror));
      throw origin.error(
          Math.max(places[0], places[1]),
          "non-finite value: the sum of the entries at "
              + origin.entry(row, column)
              + " overflows");
    }
    return compares && row != column
        ? compare(new Pair(row, column, own, mirror), largestInRow, fixes)
        : own + mirror;
  }

  private double compare(Pair pair, double largestInRow, boolean fixes) {
    boolean lone = pair.own == 0 || pair.mirror == 0;
    if (entries.storage() == Storage.SYMMETRIC && (pair.own != 0 || pair.mirror != 0)) {
      // Either each pair is stored once, on any side, or the whole matrix is stored.
      firstLone = firstLone == null && lone ? pair : firstLone;
      firstPaired = firstPaired == null && !lone ? pair : firstPaired;
      if (lone) {
        return pair.own + pair.mirror;
      }
    }
    if (pair.own == pair.mirror || (pair.mirror == 0 && !triangular)) {
      return pair.own; // An entry without a mirror image is judged in the row that lacks it.
    }
    if (fixes && !triangular) {
      firstFixed = firstFixed == null ? pair : firstFixed;
      return 0;
    }
    double difference = Math.abs(pair.own - pair.mirror) / largestInRow;
    if (difference > TOLERANCE) {
      throw asymmetry(pair, advice(difference));
    }
    worstDifference = Math.max(worstDifference, Math.max(difference, Double.MIN_VALUE));
    return pair.own;
  }

  private String advice(double difference) {
    if (triangular) {
      return "; only one triangle is stored: if it stands for both, "
          + (origin.isFile()
              ? "mark a Matrix Market file 'symmetric' (type RSA in Harwell-Boeing), or else "
              : "")
          + (origin.name().contains(".npz")
              ? "save A + A.T - scipy.sparse.diags(A.diagonal())"
              : "give A + A' - diag(diag(A))");
    }
    return difference < 1e-3 ? "; if that is rounding, save (A+A')/2" : "";
  }

  /**
   * Adds what the other ranks found in their rows, so that all give the same refusal or notices.
   */
  void pool(Peers peers) {
    DoubleStream.Builder own = DoubleStream.builder().add(worstDifference);
    for (Pair pair : Arrays.asList(firstRepeated, firstPaired, firstLone, firstFixed)) {
      Pair sent = pair == null ? new Pair(-1, 0, 0, 0) : pair;
      own.add(sent.row).add(sent.column).add(sent.own).add(sent.mirror);
    }
    double[][] all = peers.share(own.build().toArray());
    worstDifference = Arrays.stream(all).mapToDouble(part -> part[0]).max().orElseThrow();
    firstRepeated = firstOf(all, 1);
    firstPaired = firstOf(all, 5);
    firstLone = firstOf(all, 9);
    firstFixed = firstOf(all, 13);
  }

  private static @Nullable Pair firstOf(double[][] all, int at) {
    return Arrays.stream(all)
        .filter(part -> part[at] >= 0)
        .map(part -> new Pair((int) part[at], (int) part[at + 1], part[at + 2], part[at + 3]))
        .findFirst()
        .orElse(null);
  }

  /**
   * Refuses triangles that are stored inconsistently, and gives a notice for each change to the
   * matrix.
   */
  void finish(Notices notices) {
    if (firstPaired != null && firstLone != null) {
      throw asymmetry(
          firstLone,
          ", although %s is stored in both triangles; store one triangle, or all of both"
              .formatted(origin.entry(firstPaired.row, firstPaired.column)));
    }
    if (firstPaired != null) {
      notices.notice(storedTwice(origin));
    }
    if (worstDifference > 0) {
      notices.notice(
          "%s: the triangles differ by rounding (up to %s of a row's largest entry); using (A+A')/2, though a solve judges its residual on the matrix as given"
              .formatted(origin.name(), Numbers.brief(worstDifference)));
    }
    if (firstFixed != null) {
      notices.notice(
          "%s: rows that fix an unknown have kept their columns, as at %s; those entries are left out to make the matrix symmetric, and a solve moves them to the right-hand side"
              .formatted(
                  origin.name(),
                  origin.entry(/* row= */ firstFixed.column, /* column= */ firstFixed.row)));
    }
    if (firstRepeated != null) {
      notices.notice(
          "%s: entries given more than once, such as %s, are summed"
              .formatted(origin.name(), origin.entry(firstRepeated.row, firstRepeated.column)));
    }
  }

  /** Whether the rows that were merged agreed with their columns to the bit. */
  boolean foundSymmetric() {
    return worstDifference == 0 && firstFixed == null;
  }

  static String storedTwice(Origin origin) {
    return origin.name()
        + ": it is marked symmetric but stores both triangles; each pair of entries counts once";
  }

  /** The error for a pair, at the later of its two places. */
  private InputException asymmetry(Pair pair, String advice) {
    long[] places = places(pair);
    if (places[1] > places[0]) {
      pair = pair.transposed();
    }
    long earlier = Math.min(places[0], places[1]);
    return origin.error(
        Math.max(places[0], places[1]),
        "%s: %s is %s but %s %s%s"
            .formatted(
                entries.storage() == Storage.SYMMETRIC
                    ? "it is marked symmetric, but its triangles disagree"
                    : "the matrix is not symmetric",
                origin.entry(pair.row, pair.column),
                Numbers.exact(pair.own),
                origin.entry(pair.column, pair.row),
                earlier < 0
                    ? (pair.mirror == 0 ? "is absent" : "is " + Numbers.exact(pair.mirror))
                    : origin.place(earlier) + " is " + Numbers.exact(pair.mirror),
                advice));
  }

  /** The last places of an entry and of its mirror image, or −1. Only errors pay for this pass. */
  private long[] places(Pair pair) {
    long[] places = {-1, -1};
    entries.replay(
        (row, column, value, place) -> {
          if (row == pair.row && column == pair.column) {
            places[0] = place;
          } else if (row == pair.column && column == pair.row) {
            places[1] = place;
          }
        },
        Notices.IGNORED);
    return places;
  }

  /** The sums of what is stored at (row, column) and at (column, row). */
  private record Pair(int row, int column, double own, double mirror) {
    @SuppressWarnings("ArgumentSelectionDefectChecker") // The swap is the point.
    Pair transposed() {
      return new Pair(column, row, mirror, own);
    }
  }
}
