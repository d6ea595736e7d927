package sstep.experiment.overview;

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
    verdicts.slopes(
        "The worst loss of normality grows as a power of the basis's condition number, which the bounds put at 2 for uniform and 1 for mixed precision",
        fits,
        "normality");
    recurrence(verdicts);
    if (verdicts.measured("median_normality_tight_overestimate")) {
      verdicts.list(
          "The bound on normality over the measured value, in the median (theorem, tight form)",
          verdicts.cases().stream().filter(c -> !c.setting().isBaseline()).toList(),
          c ->
              "%s %s, %s"
                  .formatted(
                      verdicts.name(c),
                      Words.number(c.median("median_normality_overestimate")),
                      Words.number(c.median("median_normality_tight_overestimate"))));
    }
  }

  private static void bounds(Verdicts verdicts) {
    if (verdicts.total("iterations") == 0) {
      return;
    }
    verdicts.bound(
        "the theorem's four bounds",
        "violations_under_assumptions",
        "informative_rows",
        "iterations");
    long outside =
        verdicts.total("bound_violations") - verdicts.total("violations_under_assumptions");
    if (outside > 0) {
      verdicts.note(
          Words.count(outside, "violation")
              + " of a bound where its assumptions fail and the theorem promises nothing.");
    }
    verdicts.list(
        "Rows on which the theorem's assumptions hold",
        verdicts.byVariant().entrySet(),
        variant ->
            "%s of %s %s"
                .formatted(
                    Verdicts.total(variant.getValue(), "rows_under_assumptions"),
                    Verdicts.total(variant.getValue(), "iterations"),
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

  private static void recurrence(Verdicts verdicts) {
    if (verdicts.measured("max_recurrence_ratio")) {
      double worst =
          verdicts.runs().stream()
              .mapToDouble(row -> row.number("max_recurrence_ratio"))
              .filter(ratio -> !Double.isNaN(ratio))
              .max()
              .orElse(Double.NaN);
      verdicts.claim(
          worst <= 1 && verdicts.total("informative_rows") > 0,
          "The largest ratio of |η| to its bound is "
              + Words.number(worst)
              + "; that bound too says something only on the informative rows.");
    }
  }

  private static void versus(
      Verdicts verdicts, String what, List<PrecisionPair> pairs, String column) {
    verdicts.versus(what, pairs, c -> Words.number(c.median(column)));
  }
}
