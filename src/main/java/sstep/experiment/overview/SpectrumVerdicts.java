package sstep.experiment.overview;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import sstep.analysis.Statement;
import sstep.report.Table.Row;
import sstep.support.Names;

/** What an experiment says about Ritz values, section 6 and Greenbaum's radius. */
final class SpectrumVerdicts {
  private SpectrumVerdicts() {}

  static void add(Verdicts verdicts, List<Row> fits) {
    ritz(verdicts);
    paige(verdicts);
    radius(verdicts, fits);
  }

  private static void ritz(Verdicts verdicts) {
    if (verdicts.measured("ritz_violations") && verdicts.total("rows_under_assumptions") > 0) {
      verdicts.bound(
          "the bound on stabilised Ritz values",
          "ritz_violations",
          "ritz_informative",
          "ritz_stabilised");
    }
    List<PrecisionPair> pairs = PrecisionPair.of(verdicts.cases());
    boolean known = verdicts.measured("ritz_max_error");
    String column = known ? "ritz_max_error" : "ritz_max_residual";
    if (verdicts.measured(column)) {
      verdicts.versus(
          "Final " + (known ? "error" : "residual") + " of the largest Ritz value, relative to σ",
          pairs,
          c -> Words.number(c.median(column)));
    }
    if (verdicts.total("ritz_copies") > 0) {
      verdicts.versus(
          "Ghost copies among the final Ritz values",
          pairs,
          c -> Words.number(c.median("ritz_copies")));
    }
  }

  private static void paige(Verdicts verdicts) {
    if (!verdicts.measured("paige_violations")) {
      return;
    }
    verdicts.bound(
        "the statements of section 6",
        "paige_violations",
        "paige_informative_rows",
        "paige_premise_rows");
    verdicts.list(
        "Informative rows of each statement",
        Arrays.asList(Statement.values()),
        statement -> Names.of(statement) + ": " + byVariant(verdicts, statement),
        Statement.values().length);
  }

  private static String byVariant(Verdicts verdicts, Statement statement) {
    String column = "informative_" + Names.of(statement).replace('-', '_');
    return verdicts.byVariant().entrySet().stream()
        .map(variant -> Verdicts.total(variant.getValue(), column) + " " + variant.getKey())
        .collect(joining(", "));
  }

  private static void radius(Verdicts verdicts, List<Row> fits) {
    if (!verdicts.measured("radius_at_most")) {
      return;
    }
    verdicts.list(
        "Greenbaum's cluster radius, relative to σ",
        verdicts.cases(),
        c ->
            "%s between %s and %s"
                .formatted(
                    verdicts.name(c),
                    Words.number(c.median("radius_at_least")),
                    Words.number(c.median("radius_at_most"))));
    long cut =
        verdicts.runs().stream()
            .filter(row -> row.number("radius_steps") < row.number("iterations"))
            .count();
    if (cut > 0) {
      verdicts.note(
          "The radius covers only the steps before a restart or a negative β in "
              + Words.count(cut, "run")
              + "; see radius_steps.");
    }
    for (String side : List.of("lower", "upper")) {
      verdicts.slopes(
          "The "
              + side
              + " bound on the radius grows as a power of the basis's condition number, which the paper conjectures to be 2 for uniform and 1 for mixed precision",
          fits,
          side.equals("lower") ? "radius_at_least" : "radius_at_most");
    }
  }
}
