package sstep.krylov.eigen;

import java.util.OptionalDouble;

/** The work of a search so far, and who is told of it. */
final class SearchLog {
  final int limit;
  int steps;
  int blocks;
  int restarts;
  int runs;

  /** σ, once pairs have come from the inverse of K − σM. */
  OptionalDouble shift = OptionalDouble.empty();

  /** The weakest of any part of the search. */
  Evidence evidence = Evidence.INERTIA;

  /** Whether the listener has asked for the end. */
  boolean stopped;

  private final EigenListener listener;

  SearchLog(int limit, EigenListener listener) {
    this.limit = limit;
    this.listener = listener;
  }

  void report(EigenEvent event) {
    stopped |= !listener.on(event);
  }

  void restsOn(Evidence part) {
    evidence = part.compareTo(evidence) < 0 ? part : evidence;
  }
}
