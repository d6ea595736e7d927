package sstep.experiment.overview;

import java.util.List;
import sstep.report.Table.Row;

/** What a CG experiment says about mixed against uniform precision. */
final class CgVerdicts {
  private static final String TO_4_DIGITS = "iterations_to_4_digits";

  private CgVerdicts() {}

  static void add(Verdicts verdicts) {
    List<PrecisionPair> measured =
        PrecisionPair.of(verdicts.cases()).stream()
            .filter(pair -> !Double.isNaN(pair.mixed().median(TO_4_DIGITS)))
            .toList();
    List<PrecisionPair> pairs =
        measured.stream()
            .filter(p -> !stoppedShort(p.uniform()) && !stoppedShort(p.mixed()))
            .toList();
    if (!pairs.isEmpty()) {
      comparison(verdicts, pairs);
    }
    if (pairs.size() < measured.size()) {
      verdicts.note(
          "Not compared, because the tolerance ended a run before an error of 1e-4: "
              + Words.count(measured.size() - pairs.size(), "case")
              + ".");
    }
    verdicts.versus(
        "Iterations to an error of 1e-4", pairs, c -> Words.iterations(c.median(TO_4_DIGITS)));
    verdicts.versus("Least error", pairs, c -> Words.number(c.median("min_a_norm_error")));
    verdicts.list(
        "Repeats that reach an error of 1e-4",
        verdicts.cases().stream()
            .filter(c -> c.repeats().size() > 1 && !c.setting().isBaseline())
            .filter(c -> !Double.isNaN(c.median(TO_4_DIGITS)) && !stoppedShort(c))
            .toList(),
        c ->
            "%s %s of %s"
                .formatted(
                    verdicts.name(c),
                    c.count(row -> Double.isFinite(row.number(TO_4_DIGITS))),
                    c.repeats().size()));
    if (verdicts.measured("estimate_rows")) {
      estimates(verdicts);
    }
    List<Row> lost =
        verdicts.runs().stream().filter(r -> r.number("nonpositive_steps") > 0).toList();
    if (!lost.isEmpty()) {
      verdicts.note(
          "The computed Gram matrix gave a non-positive inner product in %s, %s of them in uniform precision."
              .formatted(
                  Words.count(lost.size(), "run"),
                  lost.stream().filter(row -> row.text("variant").equals("uniform")).count()));
    }
  }

  private static void estimates(Verdicts verdicts) {
    long rows = verdicts.total("estimate_rows");
    long lower = verdicts.total("lower_failures");
    long upper = verdicts.total("upper_failures");
    verdicts.claim(
        rows > 0 && lower + upper == 0,
        "Of %s above the level at which the error stops, the lower estimate is no bound on %s%s."
            .formatted(
                Words.count(rows, "row"),
                lower,
                verdicts.measured("upper_failures") ? ", and the upper one on " + upper : ""));
  }

  /** A run that met its tolerance first was given no chance to reach that error. */
  private static boolean stoppedShort(Case c) {
    return c.repeats().stream()
        .anyMatch(
            row ->
                row.text("outcome").equals("converged")
                    && Double.isInfinite(row.number(TO_4_DIGITS)));
  }

  private static void comparison(Verdicts verdicts, List<PrecisionPair> pairs) {
    long sooner = pairs.stream().filter(pair -> pair.mixedIsSmaller(TO_4_DIGITS)).count();
    long later = pairs.stream().filter(pair -> pair.mixedIsLarger(TO_4_DIGITS)).count();
    long neither =
        pairs.stream()
            .filter(pair -> Double.isInfinite(pair.mixed().median(TO_4_DIGITS)))
            .filter(pair -> Double.isInfinite(pair.uniform().median(TO_4_DIGITS)))
            .count();
    long equal = pairs.size() - sooner - later - neither;
    verdicts.claim(
        sooner > 0 && later == 0,
        "Mixed precision reaches an error of 1e-4 in fewer iterations than uniform%s%s%s%s."
            .formatted(
                Words.inCases(sooner, pairs.size()),
                equal > 0 ? "; it ties in " + equal : "",
                later > 0 ? "; it falls behind in " + later : "",
                neither > 0 ? "; neither gets there in " + neither : ""));
  }
}
