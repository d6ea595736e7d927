package sstep.experiment.descriptor;

import java.nio.file.Path;
import sstep.support.Names;

/** The start vector of Lanczos, or the right-hand side of CG. */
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
    A_ONES
  }

  /** A vector in a file. */
  record File(Path path) implements VectorSpec {}
}
