package sstep.experiment.descriptor;

import java.nio.file.Path;
import sstep.support.Names;

/** The start vector of Lanczos, or CG's right-hand side, solution or first guess. */
public sealed interface VectorSpec {
  /** Its name, or its file's. */
  default String label() {
    return this instanceof File file
        ? String.valueOf(file.path().getFileName())
        : Names.of((Named) this);
  }

  /** A vector that is made from the matrix and the seed. */
  enum Named implements VectorSpec {
    EQUAL,
    RANDOM,
    EIGEN_EQUAL,
    ONES,
    A_ONES,
    ZERO
  }

  /** A vector in a file, whose path may hold {@code {matrix}}. */
  record File(Path path) implements VectorSpec {
    static final String MATRIX = "{matrix}";

    /** The path for the matrix with this label. */
    public Path of(String matrix) {
      String text = path.toString();
      return text.contains(MATRIX) ? Path.of(text.replace(MATRIX, matrix)) : path;
    }
  }
}
