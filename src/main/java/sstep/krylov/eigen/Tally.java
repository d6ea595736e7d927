package sstep.krylov.eigen;

import java.util.OptionalDouble;

/** The work of a search so far, and who is told of it. */
final class Tally {
  final int limit;
  final EigenListener listener;
  int steps;
  int blocks;
  int restarts;
  int randomVectors;

  /** σ, once pairs have come from the inverse of K − σM. */
  OptionalDouble shift = OptionalDouble.empty();

  Tally(int limit, EigenListener listener) {
    this.limit = limit;
    this.listener = listener;
  }
}
