package sstep.preconditioner.sparse;

/** Receives the rows of a matrix in their order. */
public interface RowCollector {
  /** Adds a row with the entries {@code entries[from]} to before {@code to} of these arrays. */
  void addRow(int[] columns, double[] tiles, int[] entries, int from, int to);
}
