package sstep.io.collection;

/** A matrix is neither on disk nor downloadable. The message says how to get it by hand. */
public final class MatrixUnavailableException extends RuntimeException {
  public MatrixUnavailableException(String message) {
    super(message);
  }
}
