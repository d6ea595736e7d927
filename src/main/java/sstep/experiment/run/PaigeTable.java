package sstep.experiment.run;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import sstep.analysis.PaigeRow;
import sstep.analysis.Statement;
import sstep.report.Table;
import sstep.support.Names;

/** The table of {@code measure: paige}, and its share of the summary. */
record PaigeTable(Run run, List<PaigeRow> rows, double sigma) implements Extra {
  /** A statement's name inside a column's. */
  static String stem(Statement statement) {
    return statement.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void addToSummary(Row summary) {
    summary
        .append("paige_premise_rows", rows.stream().filter(PaigeRow::premiseHolds).count())
        .append("paige_informative_rows", rows.stream().filter(PaigeRow::informative).count())
        .append("paige_violations", rows.stream().filter(PaigeRow::violated).count());
    for (Statement statement : Statement.values()) {
      summary.append(
          "informative_" + stem(statement),
          of(statement).stream().filter(PaigeRow::informative).count());
    }
    for (Statement statement : Statement.values()) {
      List<PaigeRow> own = of(statement);
      summary.append(
          "last_" + stem(statement),
          own.isEmpty() ? null : own.get(own.size() - 1).measured() / sigma);
    }
  }

  @Override
  public Map<String, Table> tables() {
    Row header = row(new PaigeRow(0, Statement.IDEAL_VALUE, 0, 0, false, false));
    return Map.of("paige", Row.table(header, rows, this::row));
  }

  private List<PaigeRow> of(Statement statement) {
    return rows.stream().filter(row -> row.statement() == statement).toList();
  }

  private Row row(PaigeRow row) {
    return run.keys()
        .put("iteration", row.iteration())
        .put("statement", Names.of(row.statement()))
        .put("measured", row.measured())
        .put("bound", row.bound())
        .put("premise_holds", row.premiseHolds())
        .put("informative", row.informative());
  }
}
