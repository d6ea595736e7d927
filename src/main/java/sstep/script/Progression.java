package sstep.script;

import sstep.script.value.Breakdown;
import sstep.script.value.Value;

/**
 * The numbers first:step:last.
 *
 * @param source a scalar that has waited for whatever the three have
 */
record Progression(double first, double step, double last, Value source) {
  static Progression of(Value first, Value step, Value last) {
    if (first.isEmpty() || step.isEmpty() || last.isEmpty()) {
      return new Progression(1, 1, 0, step);
    }
    String what = "each part of a range";
    Progression range =
        new Progression(
            first.scalar(what),
            step.scalar(what),
            last.scalar(what),
            first.after(step).after(last));
    if (!Double.isFinite(range.first) || Double.isNaN(range.step) || Double.isNaN(range.last)) {
      throw new Breakdown("a part of a range is not finite");
    }
    return range;
  }

  /** As in MATLAB, 0:0.1:0.3 reaches its end although 0.3 / 0.1 is just below 3. */
  int count() {
    double steps = (last - first) / step;
    return step == 0 || steps < 0 ? 0 : (int) (Math.floor(steps * (1 + 0x1p-51)) + 1);
  }

  double get(int k) {
    double x = k == 0 ? first : first + k * step;
    return step > 0 ? Math.min(x, last) : Math.max(x, last);
  }
}
