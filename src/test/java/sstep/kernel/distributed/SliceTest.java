package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;

/** The contract of {@link Slice}, against products with the whole matrix. */
class SliceTest {
  /** Keeps every product an exact whole number. */
  private static final double MODULUS = 1_000_003;

  @Property(tries = 400, seed = "7")
  void ghostsMakeAsManyProductsRightAsTheyAreDeep(
      @ForAll Graphs shape,
      @ForAll @IntRange(min = 1, max = 90) int n,
      @ForAll @IntRange(min = 2, max = 7) int ranks,
      @ForAll @IntRange(min = 1, max = 6) int s,
      @ForAll Exchange choice,
      @ForAll boolean file,
      @ForAll @IntRange(max = 12) int latencyExponent,
      @ForAll long seed) {
    SymmetricMatrix whole = shape.make(n, seed);
    List<Slice> slices =
        ThreadRanks.run(
            ranks,
            network -> {
              MatrixSource source = file ? new PretendFile(whole) : whole;
              double latency = Math.scalb(1e-9, latencyExponent) * (1 + network.rank());
              Slice slice = network.share(source, latency, s, choice).slice();
              assertSymmetricAndSorted(slice.local());
              for (int depth = 1; depth <= slice.depth(); depth++) {
                assertProducts(whole, slice, depth);
              }
              assertGhostDiagonals(slice);
              return slice;
            });
    int next = 0;
    for (Slice slice : slices) {
      assertThat(slice.firstRow()).isEqualTo(next);
      assertThat(slice.globalRows()).isEqualTo(n);
      assertThat(slice.depth()).isEqualTo(slices.get(0).depth());
      next += slice.ownedRows();
    }
    assertThat(next).isEqualTo(n);
    if (choice != Exchange.AUTO) {
      assertThat(slices.get(0).depth()).isEqualTo(choice == Exchange.DEEP ? s : 1);
    }
  }

  private static void assertProducts(SymmetricMatrix whole, Slice slice, int depth) {
    SymmetricMatrix local = slice.local().load();
    double[][] truth = new double[2][whole.n()];
    double[][] mine = new double[2][local.n()];
    for (int v = 0; v < 2; v++) {
      int factor = 17 + 14 * v;
      Arrays.setAll(truth[v], i -> (factor * i * i + 1) % 101);
      Arrays.fill(mine[v], Double.NaN);
      System.arraycopy(truth[v], slice.firstRow(), mine[v], slice.ownedOffset(), slice.ownedRows());
    }
    slice.exchange(depth, new ArrayEntries(mine[0]), new ArrayEntries(mine[1]));
    for (int v = 0; v < 2; v++) {
      double[] expected = power(whole, truth[v], depth);
      double[] actual = power(local, mine[v], depth);
      assertThat(piece(actual, slice.ownedOffset(), slice))
          .isEqualTo(piece(expected, slice.firstRow(), slice));
    }
  }

  /** Jacobi scales a ghost column by the diagonal that the slice holds for it. */
  private static void assertGhostDiagonals(Slice slice) {
    double[] held = slice.local().load().diagonal();
    double[] owners = new double[held.length];
    System.arraycopy(held, slice.ownedOffset(), owners, slice.ownedOffset(), slice.ownedRows());
    slice.exchange(slice.depth(), new ArrayEntries(owners));
    assertThat(held).isEqualTo(owners);
  }

  private static void assertSymmetricAndSorted(MatrixSource local) {
    Map<List<Integer>, Double> entries = new HashMap<>();
    for (int i = 0; i < local.n(); i++) {
      int asked = i;
      local.rows(
          i,
          i + 1,
          (row, columns, values, start, end) -> {
            assertThat(row).isEqualTo(asked);
            assertThat(Arrays.copyOfRange(columns, start, end)).isSorted().doesNotHaveDuplicates();
            for (int k = start; k < end; k++) {
              entries.put(List.of(row, columns[k]), values[k]);
            }
          });
    }
    assertThat(entries).hasSize(local.load().nonzeros()).doesNotContainValue(0.0);
    entries.forEach(
        (at, value) -> assertThat(entries.get(List.of(at.get(1), at.get(0)))).isEqualTo(value));
  }

  private static double[] power(SymmetricMatrix matrix, double[] start, int times) {
    double[] x = start.clone();
    double[] y = new double[x.length];
    for (int k = 0; k < times; k++) {
      matrix.multiply(x, y);
      Arrays.setAll(x, i -> y[i] % MODULUS);
    }
    return x;
  }

  private static double[] piece(double[] x, int from, Slice slice) {
    return Arrays.copyOfRange(x, from, from + slice.ownedRows());
  }
}
