package sstep.matrix;

import sstep.support.InputException;
import sstep.support.Notices;

/**
 * A square matrix as someone stored it: in any order, perhaps with zeros and repeats, and with one
 * triangle or both. {@link Assembly} makes a symmetric matrix of it.
 */
public interface StoredEntries {
  /** What {@link #replayPart} gives if the origin must be read whole. */
  long NO_PARTS = -1;

  int n();

  Storage storage();

  /** Streams the entries, the same ones each time. Indices count from 0 and values are finite. */
  void replay(Sink sink, Notices notices);

  /**
   * Streams one of so many consecutive parts of the entries. Its line numbers are not those of the
   * file, so its errors must not be shown.
   *
   * @return how many entries the parts must have together, or {@link #NO_PARTS}
   */
  default long replayPart(int part, int parts, Sink sink, Notices notices) {
    return NO_PARTS;
  }

  /** How the origin is named in messages. */
  Origin origin();

  /** What the origin says about its triangles. */
  enum Storage {
    /** An entry stands for its mirror image too. */
    SYMMETRIC,
    /** Every entry is stored. */
    GENERAL,
    /** The file does not say: a single triangle is mirrored, and two triangles must agree. */
    UNSTATED
  }

  /** Receives an entry and its place, which is a line of a file or a position in an array. */
  @FunctionalInterface
  interface Sink {
    void entry(int row, int column, double value, long place);
  }

  /**
   * A text file, whose places are lines, or arrays, whose places are positions.
   *
   * @param sizePlace where the number of rows is given, or −1
   * @param base the index of the first row, as the origin's users count
   */
  record Origin(String name, boolean isFile, long sizePlace, int base) {
    public Origin(String name, boolean isFile, long sizePlace) {
      this(name, isFile, sizePlace, isFile ? 1 : 0);
    }

    public InputException error(long place, String cause) {
      if (place < 0) {
        return new InputException(name + ": " + cause);
      }
      return isFile
          ? InputException.at(name, place, cause)
          : new InputException(name + ", position " + place + ": " + cause);
    }

    String place(long place) {
      return (isFile ? "on line " : "at position ") + place;
    }

    public String entry(int row, int column) {
      return "(" + (row + base) + "," + (column + base) + ")";
    }
  }
}
