package sstep.script.value;

/** The numbers of a run allow no further step. That is a finding, and no fault of the file. */
public final class Breakdown extends RuntimeException {
  public Breakdown(String cause) {
    super(cause);
  }
}
