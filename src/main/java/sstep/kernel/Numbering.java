package sstep.kernel;

import java.util.function.IntToDoubleFunction;

/**
 * How the global rows, of which each rank owns consecutive ones, relate to the user's. The two
 * differ once the rows have been partitioned. Files, messages and random numbers go by the user's.
 */
public interface Numbering {
  Numbering AS_GIVEN =
      new Numbering() {
        @Override
        public int userRow(int globalRow) {
          return globalRow;
        }

        @Override
        public int globalRow(int userRow) {
          return userRow;
        }
      };

  int userRow(int globalRow);

  int globalRow(int userRow);

  /** The same vector by global row. */
  default IntToDoubleFunction byGlobalRow(IntToDoubleFunction byUserRow) {
    return row -> byUserRow.applyAsDouble(userRow(row));
  }
}
