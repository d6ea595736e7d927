package sstep.experiment.overview;

import java.util.List;
import sstep.report.Table.Row;

/** What an experiment on the eigensolver says of its answers, and of mixed against uniform. */
final class EigsVerdicts {
  private EigsVerdicts() {}

  static void add(Verdicts verdicts) {
    List<Row> judged = verdicts.runs().stream().filter(row -> !row.isEmpty("missed")).toList();
    if (!judged.isEmpty()) {
      long wrong = judged.stream().filter(row -> row.number("missed") > 0).count();
      verdicts.judge(
          wrong == 0,
          "Against the exact spectrum, %s of %s missed a wanted eigenvalue."
              .formatted(wrong == 0 ? "none" : wrong, Words.count(judged.size(), "converged run")));
    }
    List<PrecisionPair> all = PrecisionPair.of(verdicts.cases());
    List<PrecisionPair> pairs =
        all.stream().filter(pair -> converged(pair.uniform()) && converged(pair.mixed())).toList();
    if (!pairs.isEmpty()) {
      long fewer = pairs.stream().filter(pair -> pair.mixedIsSmaller("reductions")).count();
      long more = pairs.stream().filter(pair -> pair.mixedIsLarger("reductions")).count();
      long equal = pairs.size() - fewer - more;
      verdicts.claim(
          fewer > 0 && more == 0,
          "Mixed precision takes fewer reductions than uniform%s%s%s."
              .formatted(
                  Words.inCases(fewer, pairs.size()),
                  equal > 0 ? "; it ties in " + equal : "",
                  more > 0 ? "; it takes more in " + more : ""));
    }
    if (pairs.size() < all.size()) {
      verdicts.note(
          "Not compared, because a run did not converge: "
              + Words.count(all.size() - pairs.size(), "case")
              + ".");
    }
    verdicts.versus("Reductions", pairs, c -> Words.number(c.median("reductions")));
    verdicts.versus("Products", pairs, c -> Words.number(c.median("matvecs")));
    verdicts.versus(
        "Worst loss of orthogonality",
        pairs,
        c -> Words.number(c.median("max_global_orthogonality")));
  }

  private static boolean converged(Case one) {
    return one.repeats().stream().allMatch(row -> row.text("outcome").equals("converged"));
  }
}
