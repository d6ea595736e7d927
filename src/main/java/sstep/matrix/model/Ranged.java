package sstep.matrix.model;

import sstep.matrix.MatrixSource;
import sstep.support.InputException;
import sstep.support.Numbers;

/** Checks of the generators' parameters. */
final class Ranged {
  private Ranged() {}

  static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s must be from %s to %s, not %s"
              .formatted(name, Numbers.exact(least), Numbers.exact(most), Numbers.exact(value)));
    }
  }

  static void requireRows(String generator, double rows) {
    if (!(rows >= 1 && rows <= MatrixSource.MOST_ROWS)) {
      throw new InputException(
          "%s: the grid is past the limit, as a matrix has from 1 to %s rows"
              .formatted(generator, MatrixSource.MOST_ROWS));
    }
  }
}
