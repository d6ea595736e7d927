package sstep.krylov.eigen;

/** Follows a search for eigenpairs, and may end it. */
@FunctionalInterface
public interface EigenListener {
  EigenListener NONE = event -> true;

  /** Returns whether to go on. Every rank must give the same answer. */
  boolean on(EigenEvent event);
}
