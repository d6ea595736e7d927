package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sstep.script.value.Value;

/** Follows the bases that a method file reports. */
public final class ReportedBases {
  final BasisWatch watch = new BasisWatch();

  /** A column that repeats an earlier one is left out, as CG's first block repeats p in r. */
  public void add(Value y) {
    List<double[]> distinct = new ArrayList<>();
    for (int j = 0; j < y.columns(); j++) {
      double[] column = y.column(j);
      if (distinct.stream().noneMatch(earlier -> Arrays.equals(earlier, column))) {
        distinct.add(column);
      }
    }
    watch.measure(distinct.toArray(double[][]::new));
  }

  public CgHistory.InBlock current() {
    return new CgHistory.InBlock(watch.index(), watch.gamma(), watch.gammaBar(), watch.gammaUnit());
  }
}
