package sstep.experiment.overview;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import sstep.report.Table.Row;

/** What a Lanczos experiment says about the theorem, and about mixed against uniform precision. */
final class LanczosVerdicts {
  /** The bound on the column error is the same in both variants, so it is not compared. */
  private static final List<String> IMPROVED =
      List.of("max_orthogonality", "max_normality", "max_av_t_deviation");

  private LanczosVerdicts() {}

  static void add(Verdicts verdicts, List<Row> fits) {
    bounds(verdicts);
    comparison(verdicts);
    slopes(verdicts, fits);
    recurrence(verdicts);
    ritz(verdicts);
    if (verdicts.measured("median_normality_tight_overestimate")) {
      verdicts.list(
          "The bound on normality over the measured value, in the median (theorem, tight form)",
          verdicts.cases().stream().filter(c -> !c.setting().isClassical()).toList(),
          c ->
              "%s %s, %s"
                  .formatted(
                      verdicts.name(c),
                      Words.number(c.median("median_normality_overestimate")),
                      Words.number(c.median("median_normality_tight_overestimate"))));
    }
  }

  private static void bounds(Verdicts verdicts) {
    long all = verdicts.total("bound_violations");
    long covered = verdicts.total("violations_under_assumptions");
    String rows = Words.count(verdicts.total("iterations"), "row");
    if (verdicts.total("iterations") == 0) {
      return;
    } else if (all == 0) {
      verdicts.judge(true, "No bound is violated on any of the " + rows + ".");
    } else if (covered > 0) {
      verdicts.judge(
          false, Words.count(covered, "violation") + " of a bound where its assumptions hold.");
    } else {
      verdicts.note(
          Words.count(all, "violation")
              + " of a bound, all where its assumptions fail and the theorem promises nothing.");
    }
    verdicts.list(
        "Rows on which the theorem's assumptions hold",
        verdicts.runs().stream()
            .collect(groupingBy(row -> row.text("variant"), LinkedHashMap::new, toList()))
            .entrySet(),
        variant ->
            "%s of %s %s"
                .formatted(
                    sum(variant.getValue(), "rows_under_assumptions"),
                    sum(variant.getValue(), "iterations"),
                    variant.getKey()));
  }

  /** The worst error of a run that ended early is over fewer rows, so it is not compared. */
  private static void comparison(Verdicts verdicts) {
    List<PrecisionPair> all = PrecisionPair.of(verdicts.cases());
    List<PrecisionPair> pairs =
        all.stream()
            .filter(p -> p.uniform().median("iterations") == p.mixed().median("iterations"))
            .filter(p -> IMPROVED.stream().noneMatch(c -> Double.isNaN(p.mixed().median(c))))
            .toList();
    long better = pairs.stream().filter(p -> IMPROVED.stream().allMatch(p::mixedIsSmaller)).count();
    String claim =
        "The worst orthogonality, normality and AV–T deviation are all smaller in mixed than in"
            + " uniform precision"
            + Words.inCases(better, pairs.size())
            + ".";
    if (!pairs.isEmpty()) {
      verdicts.claim(better == pairs.size(), claim);
    }
    if (pairs.size() < all.size()) {
      verdicts.note(
          "Not compared, because a run ended early: "
              + Words.count(all.size() - pairs.size(), "case")
              + ".");
    }
    versus(verdicts, "Worst loss of normality", pairs, "max_normality");
  }

  private static void slopes(Verdicts verdicts, List<Row> fits) {
    List<Row> normality =
        fits.stream()
            .filter(row -> row.text("quantity").equals("normality") && !row.isEmpty("slope"))
            .toList();
    boolean bases = normality.stream().map(row -> row.text("basis")).distinct().count() > 1;
    if (!normality.isEmpty()) {
      verdicts.note(
          normality.stream()
              .map(
                  row ->
                      "%s for %s %s/%s on %s%s (%s points)"
                          .formatted(
                              Words.slope(row.number("slope")),
                              row.text("variant"),
                              row.text("working"),
                              row.text("gram"),
                              row.text("matrix"),
                              bases ? ", " + row.text("basis") : "",
                              row.text("points")))
              .collect(
                  joining(
                      "\n",
                      "The worst loss of normality grows as a power of the basis's condition number, which the bounds put at 2 for uniform and 1 for mixed precision:\n",
                      "")));
    }
  }

  private static void recurrence(Verdicts verdicts) {
    if (verdicts.measured("max_recurrence_ratio")) {
      double worst =
          verdicts.runs().stream()
              .mapToDouble(row -> row.number("max_recurrence_ratio"))
              .filter(ratio -> !Double.isNaN(ratio))
              .max()
              .orElse(Double.NaN);
      verdicts.claim(
          worst <= 1, "The largest ratio of |η| to its bound is " + Words.number(worst) + ".");
    }
  }

  private static void ritz(Verdicts verdicts) {
    if (verdicts.measured("ritz_violations") && verdicts.total("rows_under_assumptions") > 0) {
      long violations = verdicts.total("ritz_violations");
      verdicts.judge(
          violations == 0,
          (violations == 0 ? "No violation" : Words.count(violations, "violation"))
              + " of the bound on stabilised Ritz values where its assumptions hold.");
    }
    if (verdicts.measured("ritz_max_error")) {
      String what = "Final error of the largest Ritz value, relative to σ";
      versus(verdicts, what, PrecisionPair.of(verdicts.cases()), "ritz_max_error");
    }
  }

  private static void versus(
      Verdicts verdicts, String what, List<PrecisionPair> pairs, String column) {
    verdicts.versus(what, pairs, c -> Words.number(c.median(column)));
  }

  private static long sum(List<Row> rows, String column) {
    return (long) rows.stream().mapToDouble(row -> row.number(column)).sum();
  }
}
