package sstep.experiment.table;

import sstep.experiment.figure.Styles;

/** The ways to write a table. */
public enum TableFormat {
  MD,
  CSV,
  TEX;

  /** The table, with numbers of so many significant digits; CSV keeps them all. */
  public String write(Pivot pivot, Styles styles, int digits) {
    Wording wording = new Wording(pivot, styles, digits);
    return switch (this) {
      case MD -> MarkdownTable.of(wording);
      case CSV -> CsvTable.of(wording);
      case TEX -> TexTable.of(wording);
    };
  }
}
