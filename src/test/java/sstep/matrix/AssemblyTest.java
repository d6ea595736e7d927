package sstep.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;
import us.hebi.matlab.mat.types.Sink;

class AssemblyTest {
  enum Layout {
    LOWER,
    UPPER,
    EITHER_SIDE,
    BOTH,
    BOTH_MARKED_SYMMETRIC,
    BOTH_ROUNDED
  }

  private record Entry(int row, int column, double value) {}

  private record Listed(int n, Storage storage, List<Entry> list) implements StoredEntries {
    @Override
    public void replay(Sink sink, Notices notices) {
      for (int k = 0; k < list.size(); k++) {
        sink.entry(list.get(k).row, list.get(k).column, list.get(k).value, k + 1);
      }
    }

    @Override
    public Origin origin() {
      return new Origin("list", true, 1);
    }
  }

  /** Values are multiples of 4 and split into whole parts, so every order of summing is exact. */
  @Property(seed = "1", tries = 150)
  void anyStoredFormGivesTheMatrixWholeAndInWindows(
      @ForAll Layout layout, @ForAll @IntRange(min = 1, max = 90) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double density = random.nextDouble();
    boolean split = random.nextBoolean();
    double[][] truth = new double[n][n];
    List<Entry> list = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i && random.nextDouble() < 0.995; j++) {
        if (random.nextDouble() > density) {
          continue;
        }
        double value = 4 * (random.nextInt(9) - 4);
        truth[i][j] = value;
        truth[j][i] = value;
        boolean both = i != j && layout.compareTo(Layout.BOTH) >= 0;
        boolean upper = layout == Layout.UPPER || (layout != Layout.LOWER && random.nextBoolean());
        double nudge = both && layout == Layout.BOTH_ROUNDED && value != 0 ? 0x1p-46 : 0;
        store(list, upper ? j : i, upper ? i : j, value + nudge, split && random.nextBoolean());
        if (both) {
          store(list, upper ? i : j, upper ? j : i, value - nudge, split && random.nextBoolean());
        }
      }
    }
    Collections.shuffle(list, random);
    boolean general = layout == Layout.BOTH || layout == Layout.BOTH_ROUNDED;
    Listed stored = new Listed(n, general ? Storage.GENERAL : Storage.SYMMETRIC, list);

    assertThat(Dense.of(Assembly.whole(stored, 0, Notices.IGNORED))).isDeepEqualTo(truth);
    MatrixSource streamed = SharedAssembly.of(stored, Peers.ALONE, Notices.IGNORED);
    assertThat(Dense.of(streamed.load())).isDeepEqualTo(truth);
    BitSet some = BitSet.valueOf(random.longs(2).toArray()).get(0, n);
    // Streamed rows stay as they were stored, rounding and all.
    double[][] given = new double[n][n];
    list.forEach(entry -> given[entry.row][entry.column] += entry.value);
    MatrixSource expected = Dense.sparse(layout == Layout.BOTH_ROUNDED ? given : truth);
    assertThat(Dense.rows(streamed, some)).isDeepEqualTo(Dense.rows(expected, some));
  }

  private static void store(List<Entry> list, int row, int column, double value, boolean split) {
    list.add(new Entry(row, column, split ? value - 1 : value));
    if (split) {
      list.add(new Entry(row, column, 1));
    }
  }

  @Example
  void aStreamedSourceRefusesAnAsymmetryInAnyRowAtOnce() {
    List<Entry> list = List.of(new Entry(0, 0, 1), new Entry(98, 99, 1), new Entry(99, 98, 2));
    assertThatThrownBy(
            () ->
                SharedAssembly.of(
                    new Listed(100, Storage.GENERAL, list), Peers.ALONE, Notices.IGNORED))
        .hasMessage(
            "list:3: the matrix is not symmetric: (100,99) is 2 but (99,100) on line 2 is 1");
  }

  @Example
  void csrCopiesSortsSumsAndMirrors() {
    double[] values = {4, 2, -1, 0, 3};
    List<String> notices = new ArrayList<>();
    SymmetricMatrix matrix =
        EntryPattern.ofRows(new int[] {0, 1, 5}, new int[] {0, 1, 0, 0, 1})
            .assemble(values, notices::add);
    values[0] = 99;
    assertThat(Dense.of(matrix)).isDeepEqualTo(new double[][] {{4, -1}, {-1, 5}});
    assertThat(String.join("\n", notices)).contains("lower triangle", "(1,1), are summed");
  }

  @Example
  void csrRefusesWhatIsNoSymmetricMatrix() {
    refuses(new int[] {0}, new int[0], new double[0], "at least 1");
    refuses(new int[] {1, 2}, new int[] {1}, new double[] {1}, "count from 0");
    refuses(new int[] {0, 2, 1}, new int[2], new double[2], "decreases");
    refuses(new int[] {0, 2}, new int[2], new double[1], "1 values");
    refuses(new int[] {0, 1}, new int[] {1}, new double[] {1}, "position 0: index out of range");
    refuses(new int[] {0, 1}, new int[] {0}, new double[] {Double.NaN}, "non-finite");
    refuses(new int[] {0, 2}, new int[2], new double[] {1e308, 1e308}, "overflows");
    refuses(new int[] {0, 1, 2}, new int[] {1, 0}, new double[] {1, 2}, "(1,0) is 2 but (0,1)");
  }

  private static void refuses(int[] rowStart, int[] columns, double[] values, String cause) {
    assertThatThrownBy(
            () -> EntryPattern.ofRows(rowStart, columns).assemble(values, Notices.IGNORED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
