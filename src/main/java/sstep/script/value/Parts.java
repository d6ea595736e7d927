package sstep.script.value;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sstep.matrix.SymmetricMatrix;
import sstep.script.value.Value.Kind;
import sstep.script.value.Value.LongSide;
import sstep.support.InputException;
import sstep.support.Numbers;

/** Takes parts of matrices, assigns to them, and joins matrices. A null subscript is a colon. */
public final class Parts {
  private final Calculator calculator;

  public Parts(Calculator calculator) {
    this.calculator = calculator;
  }

  /** The places, from 0, that one subscript picks; the first {@code count} if there is no list. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Places(int @Nullable [] list, int count) {
    int get(int k) {
      return list == null ? k : list[k];
    }

    /** The extent that holds them all. */
    int reach() {
      return list == null ? count : Arrays.stream(list).max().orElse(-1) + 1;
    }
  }

  private Places places(@Nullable Value subscript, int extent) {
    if (subscript == null) {
      return new Places(null, extent);
    }
    calculator.effort().spend(subscript.size(), subscript.entries().format());
    IntStream all = IntStream.range(0, subscript.size());
    int[] list =
        (subscript.kind == Kind.LOGICAL
                ? all.filter(k -> subscript.get(k) != 0)
                : all.map(k -> place(subscript.get(k))))
            .toArray();
    return new Places(list, list.length);
  }

  private static int place(double index) {
    if (Double.isNaN(index)) {
      throw new Breakdown("an index is NaN");
    }
    if (index < 1 || index != (int) index) {
      throw new InputException(
          "an index is a whole number from 1 to 2^31 - 1, not " + Numbers.exact(index));
    }
    return (int) index - 1;
  }

  private Places within(@Nullable Value subscript, int extent, String what, Value x) {
    Places places = places(subscript, extent);
    if (places.reach() > extent) {
      throw new InputException(
          "there is no %s %d in a %s matrix".formatted(what, places.reach(), x.shape()));
    }
    return places;
  }

  private static Value after(Value result, @Nullable Value subscript) {
    return subscript == null ? result : result.after(subscript);
  }

  /** x(k). */
  public Value get(Value x, @Nullable Value k) {
    if (k == null) {
      return x.rows == 1 ? calculator.transpose(x) : x.shaped(x.size(), 1);
    }
    Places places = within(k, x.size(), "entry", x);
    boolean listed = k.isVector() || k.kind == Kind.LOGICAL;
    boolean asRow = (x.isVector() && !x.isScalar()) ? x.rows == 1 : k.rows == 1;
    int rows = !listed ? k.rows : asRow ? 1 : places.count;
    int columns = !listed ? k.columns : asRow ? places.count : 1;
    return calculator.gather(x, rows, columns, (i, j) -> places.get(j * rows + i)).after(k);
  }

  /** x(i, j). */
  public Value get(Value x, @Nullable Value i, @Nullable Value j) {
    Value part = part(x, within(i, x.rows, "row", x), within(j, x.columns, "column", x));
    return after(after(part, i), j);
  }

  private Value part(Value x, Places rows, Places columns) {
    if (rows.list != null) {
      return calculator.gather(
          x, rows.count, columns.count, (i, j) -> columns.get(j) * x.rows + rows.get(i));
    }
    Value part = calculator.like(x, x.rows, columns.count);
    for (int j = 0; j < columns.count; j++) {
      part.entries().copy(j * x.rows, x.entries(), columns.get(j) * x.rows, x.rows);
    }
    return part;
  }

  /** The matrix after x(k) = source. It may take the place of x, which one variable must hold. */
  public Value set(Value x, @Nullable Value k, Value source) {
    Places places = places(k, x.size());
    if (!source.isScalar() && source.size() != places.count) {
      throw new InputException(
          "a %s matrix does not fit %d %s"
              .formatted(source.shape(), places.count, places.count == 1 ? "entry" : "entries"));
    }
    int reach = places.reach();
    boolean grows = reach > x.size();
    boolean asRow = x.rows <= 1;
    if (grows && !asRow && x.columns != 1) {
      throw new InputException("one index cannot grow a " + x.shape() + " matrix; give two");
    }
    Value from = calculator.meeting(source, x);
    Value to =
        writable(x, from, !grows ? x.rows : asRow ? 1 : reach, grows && asRow ? reach : x.columns);
    for (int m = 0; m < places.count; m++) {
      to.entries().copy(places.get(m), from.entries(), from.isScalar() ? 0 : m, 1);
    }
    return after(to, k);
  }

  /** Likewise after x(i, j) = source. */
  public Value set(Value x, @Nullable Value i, @Nullable Value j, Value source) {
    // On [], a colon takes its extent from the source.
    boolean blank = x.rows == 0 && x.columns == 0;
    boolean line = source.isVector() && (i == null ? j != null && j.isScalar() : i.isScalar());
    Places rows = places(i, !blank ? x.rows : line ? source.size() : source.rows);
    Places columns = places(j, !blank ? x.columns : line ? source.size() : source.columns);
    long count = (long) rows.count * columns.count;
    boolean fits =
        (source.rows == rows.count && source.columns == columns.count)
            || (source.isVector()
                && source.size() == count
                && (rows.count == 1 || columns.count == 1));
    if (!fits && !source.isScalar() && !(source.isEmpty() && count == 0)) {
      throw new InputException(
          "a %s matrix does not fit a %d-by-%d part"
              .formatted(source.shape(), rows.count, columns.count));
    }
    Value from = calculator.meeting(source, x);
    Value to =
        writable(x, from, Math.max(x.rows, rows.reach()), Math.max(x.columns, columns.reach()));
    calculator.effort().spend((double) count, to.entries().format());
    for (int c = 0; c < columns.count; c++) {
      int first = columns.get(c) * to.rows;
      if (rows.list == null && !from.isScalar()) {
        to.entries().copy(first, from.entries(), c * rows.count, rows.count);
        continue;
      }
      for (int r = 0; r < rows.count; r++) {
        int k = from.isScalar() ? 0 : c * rows.count + r;
        to.entries().copy(first + rows.get(r), from.entries(), k, 1);
      }
    }
    return after(after(to, i), j);
  }

  /**
   * The matrix x in the source's format and grown to a shape, with entries that nothing else holds.
   * A matrix that grows at its end doubles its room, so filling it takes time in proportion to its
   * size.
   */
  private Value writable(Value x, Value source, int rows, int columns) {
    Value old = calculator.meeting(x, source);
    Entries entries = old.entries();
    long size = (long) rows * columns;
    boolean atEnd = rows == old.rows || old.isEmpty() || old.columns == 1;
    if (!atEnd || size > entries.capacity() || entries.holders > 1 || entries == source.entries()) {
      long doubled = Math.min(2L * old.size(), calculator.effort().mostEntries(entries.format()));
      entries =
          calculator.entriesLike(old, atEnd && size > old.size() ? Math.max(size, doubled) : size);
      for (int j = 0; j < old.columns && old.rows > 0; j++) {
        entries.copy(j * rows, old.entries(), j * old.rows, old.rows);
      }
    }
    return new Value(entries, rows, columns, old.kind, LongSide.NONE, 0).after(old).after(source);
  }

  /** The matrix after x(k) = []. */
  public Value delete(Value x, @Nullable Value k) {
    Places kept = without(within(k, x.size(), "entry", x), x.size());
    boolean asColumn = x.columns == 1 && x.rows != 1;
    return kept.count == x.size()
        ? x
        : calculator.gather(
            x, asColumn ? kept.count : 1, asColumn ? 1 : kept.count, (i, j) -> kept.get(i + j));
  }

  /** The matrix after x(i, j) = []. */
  public Value delete(Value x, @Nullable Value i, @Nullable Value j) {
    if (i != null && j != null) {
      throw new InputException("only whole rows or columns can be deleted, as in V(:, 1) = []");
    }
    Places rows = within(i, x.rows, "row", x);
    Places columns = within(j, x.columns, "column", x);
    return j == null
        ? part(x, without(rows, x.rows), columns)
        : part(x, rows, without(columns, x.columns));
  }

  private static Places without(Places gone, int extent) {
    boolean[] isGone = new boolean[extent];
    IntStream.range(0, gone.count).forEach(k -> isGone[gone.get(k)] = true);
    int[] kept = IntStream.range(0, extent).filter(k -> !isGone[k]).toArray();
    return new Places(kept, kept.length);
  }

  /** [a, b, ...]. */
  public Value beside(List<Value> items) {
    return joined(items, true, false, false);
  }

  /** [a; b; ...]. */
  public Value above(List<Value> items) {
    return joined(items, false, true, false);
  }

  /** blkdiag(a, b, ...). */
  public Value diagonally(List<Value> items) {
    return joined(items, true, true, false);
  }

  /** The matrix after x = [x, a, ...] or x = [x; a; ...]. It may take the place of x. */
  public Value appended(List<Value> items, boolean across) {
    return joined(items, across, !across, true);
  }

  private Value joined(List<Value> given, boolean across, boolean down, boolean inPlace) {
    List<Value> items =
        across && down ? given : given.stream().filter(item -> !item.isEmpty()).toList();
    if (items.size() <= 1) {
      return items.isEmpty()
          ? (given.isEmpty() ? calculator.matrix(0, 0, k -> 0) : given.get(0))
          : items.get(0);
    }
    Value first = items.get(0);
    Value common = calculator.like(first, 0, 0);
    long rows = down ? 0 : first.rows;
    long columns = across ? 0 : first.columns;
    for (Value item : items) {
      if ((!down && item.rows != rows) || (!across && item.columns != columns)) {
        throw new InputException(
            "a %s matrix cannot stand %s a %s one"
                .formatted(first.shape(), across ? "beside" : "above", item.shape()));
      }
      rows += down ? item.rows : 0;
      columns += across ? item.columns : 0;
      common = calculator.meeting(common, item);
    }
    boolean reused = inPlace && first == given.get(0);
    Value whole =
        reused
            ? writable(first, common, extent(rows), extent(columns))
            : calculator.like(common, extent(rows), extent(columns));
    int corner = 0;
    for (int k = 0; k < items.size(); k++) {
      Value item = items.get(k);
      if (k > 0 || !reused) {
        Entries from = calculator.meeting(item, common).entries();
        for (int j = 0; j < item.columns; j++) {
          whole.entries().copy(corner + j * whole.rows, from, j * item.rows, item.rows);
        }
      }
      corner += (down ? item.rows : 0) + (across ? item.columns * whole.rows : 0);
      whole = whole.after(item);
    }
    return whole;
  }

  /** One that is too large stays so, and is then refused. */
  public static int extent(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }

  /** diag(x, k): a matrix from a vector, or the k-th diagonal above the main one of a matrix. */
  public Value diagonal(Value x, int k) {
    SymmetricMatrix a = x.pattern;
    int below = Math.max(-k, 0);
    int beside = Math.max(k, 0);
    if (x.isVector() && a == null) {
      int n = extent((long) x.size() + below + beside);
      return calculator.gather(x, n, n, (i, j) -> j - i == k ? i - below : -1);
    }
    int count = Math.max(0, Math.min(x.rows - below, x.columns - beside));
    if (a == null) {
      return calculator.gather(x, count, 1, (i, j) -> (i + beside) * x.rows + i + below);
    }
    int[] start = a.rowStart();
    Calculator.Source place =
        (i, j) ->
            Arrays.binarySearch(a.columns(), start[i + below], start[i + below + 1], i + beside);
    return calculator.gather(x.nonzeros(), count, 1, place).after(x);
  }

  /** reshape(x, rows, columns). */
  public Value reshaped(Value x, int rows, int columns) {
    if ((long) rows * columns != x.size()) {
      throw new InputException(
          "a %s matrix cannot become %d-by-%d".formatted(x.shape(), rows, columns));
    }
    return x.isEmpty() ? calculator.like(x, rows, columns) : x.shaped(rows, columns);
  }
}
