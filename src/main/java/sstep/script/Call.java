package sstep.script;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import sstep.script.value.Breakdown;
import sstep.script.value.Calculator;
import sstep.script.value.Value;
import sstep.support.InputException;
import sstep.support.Numbers;

/**
 * One call of a built-in function.
 *
 * @param texts the arguments in quotes, which are not among the values
 * @param wanted how many results the caller takes
 * @param variables those that the caller has
 */
record Call(
    String name,
    List<Value> values,
    List<String> texts,
    int wanted,
    Host host,
    Set<String> variables) {
  static final int ANY = Integer.MAX_VALUE;

  /**
   * A built-in function.
   *
   * @param usage how it is called, for the message when it is called otherwise
   * @param least and {@code most} bound the number of values
   * @param mostTexts likewise for texts
   */
  record Builtin(
      String usage, int least, int most, int mostTexts, Function<Call, List<Value>> body) {
    List<Value> call(Call call) {
      if (call.count() < least || call.count() > most || call.texts.size() > mostTexts) {
        throw new InputException("%s is called as %s".formatted(call.name, usage));
      }
      return body.apply(call);
    }
  }

  Calculator calculator() {
    return host.calculator;
  }

  int count() {
    return values.size();
  }

  Value get(int k) {
    return values.get(k);
  }

  /** The first text, or "". */
  String text() {
    return texts.isEmpty() ? "" : texts.get(0);
  }

  /** Argument k, which must be a whole number. */
  int whole(int k) {
    return whole(get(k).scalar("argument " + (k + 1) + " of " + name));
  }

  int whole(double x) {
    if (Double.isNaN(x)) {
      throw new Breakdown(name + " is given NaN");
    }
    if (x != Math.rint(x)) {
      throw new InputException(name + " needs a whole number, not " + Numbers.exact(x));
    }
    return (int) Math.max(x, -Integer.MAX_VALUE);
  }

  /** Likewise if there is one. */
  int whole(int k, int otherwise) {
    return k < count() ? whole(k) : otherwise;
  }

  /** The rows and columns that the arguments from k give: none, (n), (m, n) or ([m, n]). */
  int[] shape(int k) {
    boolean pair = count() == k + 1 && get(k).size() == 2;
    int rows = pair ? whole(get(k).get(0)) : whole(k, 1);
    int columns = pair ? whole(get(k).get(1)) : whole(k + 1, rows);
    return new int[] {Math.max(rows, 0), Math.max(columns, 0)};
  }
}
