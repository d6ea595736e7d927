package sstep.experiment.descriptor;

/** The Krylov method that an experiment studies. */
public enum Method {
  LANCZOS,
  CG,
  /** The restarted Lanczos method of {@code sstep eigs}. */
  EIGS;

  /** The name in a sentence. */
  public String title() {
    return switch (this) {
      case LANCZOS -> "Lanczos";
      case CG -> "CG";
      case EIGS -> "eigs";
    };
  }
}
