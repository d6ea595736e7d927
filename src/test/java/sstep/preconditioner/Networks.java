package sstep.preconditioner;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import sstep.matrix.SymmetricMatrix;

/** Laplacians of graphs, with a small shift that makes them definite. */
public final class Networks {
  private final int n;
  private final LongStream.Builder links = LongStream.builder();

  private Networks(int n) {
    this.n = n;
    for (int i = 0; i < n; i++) {
      link(i, i);
    }
  }

  /** Each new node links to so many earlier ones, chosen in proportion to their degrees. */
  public static SymmetricMatrix preferential(int n, int edges, long seed) {
    Networks graph = new Networks(n);
    Random random = new Random(seed);
    int[] ends = new int[2 * n * edges + 1];
    for (int i = 1, count = 1; i < n; i++) {
      for (int k = 0, earlier = count; k < edges; k++) {
        ends[count] = ends[random.nextInt(earlier)];
        graph.link(i, ends[count++]);
        ends[count++] = i;
      }
    }
    return graph.laplacian(-1, 1);
  }

  public static SymmetricMatrix random(int n, int edges, long seed) {
    Networks graph = new Networks(n);
    Random random = new Random(seed);
    for (int k = 0; k < n * edges; k++) {
      graph.link(k % n, random.nextInt(n));
    }
    return graph.laplacian(-1, 1);
  }

  public static SymmetricMatrix star(int n, int hub) {
    Networks graph = new Networks(n);
    for (int i = 0; i < n; i++) {
      graph.link(i, hub);
    }
    return graph.laplacian(-1, 1);
  }

  /** A square grid whose middle node is linked, with this weight, to every so many others. */
  public static SymmetricMatrix gridWithHub(int side, int every, double weight) {
    Networks graph = new Networks(side * side);
    int hub = side / 2 * side + side / 2;
    for (int i = 0; i < graph.n; i++) {
      graph.link(i, i % side > 0 ? i - 1 : i);
      graph.link(i, i >= side ? i - side : i);
      graph.link(i, i % every == 0 ? hub : i);
    }
    return graph.laplacian(hub, weight);
  }

  private void link(int i, int j) {
    links.add((long) i * n + j).add((long) j * n + i);
  }

  private SymmetricMatrix laplacian(int hub, double weight) {
    long[] sorted = links.build().sorted().toArray();
    int[] start = new int[n + 1];
    int[] columns = new int[sorted.length];
    double[] values = new double[sorted.length];
    int[] diagonal = new int[n];
    double[] degrees = new double[n];
    int count = 0;
    for (int k = 0; k < sorted.length; k++) {
      int i = (int) (sorted[k] / n);
      int j = (int) (sorted[k] % n);
      if (k == 0 || sorted[k] != sorted[k - 1]) {
        diagonal[i] = i == j ? count : diagonal[i];
        columns[count] = j;
        values[count] = i == j ? 0 : i == hub || j == hub ? -weight : -1;
        degrees[i] -= values[count];
        start[i + 1] = ++count;
      }
    }
    for (int i = 0; i < n; i++) {
      values[diagonal[i]] = degrees[i] + 1e-3;
    }
    return new SymmetricMatrix(start, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }
}
