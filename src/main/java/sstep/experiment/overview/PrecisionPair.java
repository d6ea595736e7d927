package sstep.experiment.overview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sstep.experiment.figure.Setting;

/** A mixed case, and the uniform one that differs from it in the Gram format alone. */
record PrecisionPair(Case uniform, Case mixed) {
  static List<PrecisionPair> of(List<Case> cases) {
    Map<Setting, Case> bySetting = new HashMap<>();
    cases.forEach(c -> bySetting.put(c.setting(), c));
    List<PrecisionPair> pairs = new ArrayList<>();
    for (Case mixed : cases) {
      Case uniform = bySetting.get(mixed.setting().uniform());
      if (uniform != null && mixed.setting().variant().equals("mixed")) {
        pairs.add(new PrecisionPair(uniform, mixed));
      }
    }
    return pairs;
  }

  boolean mixedIsSmaller(String column) {
    return mixed.median(column) < uniform.median(column);
  }

  boolean mixedIsLarger(String column) {
    return mixed.median(column) > uniform.median(column);
  }
}
