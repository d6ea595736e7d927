package sstep.script;

import java.util.List;
import sstep.script.value.Value;

/** Takes what a method file reports. A value must be held if it is kept beyond the call. */
@FunctionalInterface
public interface Reports {
  /**
   * Returns whether the run should go on. The vectors are columns of length n.
   *
   * @param values x and r of CG, and perhaps α and β; or α, β and v of Lanczos
   */
  boolean step(List<Value> values);

  /** A block's basis, with n rows. */
  default void block(Value y) {}
}
