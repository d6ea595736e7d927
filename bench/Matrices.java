import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes the benchmarks' matrices with varying coefficients: {@code java Matrices.java KIND GRID
 * FILE}. Each is a diffusion operator on a cubic grid with Dirichlet boundaries, whose edges have
 * random weights from 0.1 to 10.
 *
 * <ul>
 *   <li>{@code variable}: seven points, in the grid's order.
 *   <li>{@code permuted}: the same, with its rows in random order.
 *   <li>{@code irregular}: each point also has a heavy-tailed number of edges, from 0 to 200, to
 *       random points up to four steps away on each axis.
 *   <li>{@code hubs}: no grid, but three edges from each point to earlier ones, which are chosen in
 *       proportion to their degrees.
 * </ul>
 *
 * <p>{@code box} is the plain Laplacian, with sides of 9/8, 1 and 7/8 times GRID, so that its
 * extreme eigenvalues are simple.
 */
final class Matrices {
  private interface Entries {
    void add(int row, int column, double value);
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 3 || !args[0].matches("variable|permuted|irregular|hubs|box")) {
      System.err.println("usage: java Matrices.java variable|permuted|irregular|hubs|box GRID FILE");
      System.exit(2);
    }
    int grid = Integer.parseInt(args[1]);
    boolean box = args[0].equals("box");
    int[] sides = box ? new int[] {9 * grid / 8, grid, 7 * grid / 8} : new int[] {grid, grid, grid};
    int n = sides[0] * sides[1] * sides[2];
    int[] name = IntStream.rangeClosed(1, n).toArray();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = n - 1; i > 0 && args[0].equals("permuted"); i--) {
      int j = random.nextInt(i + 1);
      int swapped = name[i];
      name[i] = name[j];
      name[j] = swapped;
    }
    long[] count = {0};
    generate(sides, args[0], (i, j, value) -> count[0]++);
    Path aside = Path.of(args[2] + ".part");
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(aside))) {
      out.print("%%MatrixMarket matrix coordinate real symmetric\n");
      out.print(n + " " + n + " " + count[0] + "\n");
      generate(
          sides,
          args[0],
          (i, j, value) ->
              out.print(
                  Math.max(name[i], name[j])
                      + " "
                      + Math.min(name[i], name[j])
                      + " "
                      + value
                      + "\n"));
      if (out.checkError()) {
        throw new IOException("cannot write " + aside);
      }
    }
    Files.move(aside, Path.of(args[2]), StandardCopyOption.REPLACE_EXISTING);
  }

  private static void generate(int[] sides, String kind, Entries entries) {
    boolean irregular = kind.equals("irregular");
    int grid = sides[0];
    SplittableRandom random = new SplittableRandom(2);
    double[] diagonal = new double[sides[0] * sides[1] * sides[2]];
    int[] ends = new int[kind.equals("hubs") ? 6 * diagonal.length : 0];
    for (int i = 0; i < diagonal.length; i++) {
      int[] point = {i % grid, i / grid % sides[1], i / grid / sides[1]};
      IntStream.Builder earlier = IntStream.builder();
      for (int axis = 0, stride = 1; axis < 3; stride *= sides[axis++]) {
        diagonal[i] += (point[axis] == 0 ? 1 : 0) + (point[axis] == sides[axis] - 1 ? 1 : 0);
        if (kind.equals("hubs")) {
          int drawn = 6 * i + 2 * axis;
          ends[drawn] = ends[random.nextInt(Math.max(1, 6 * i))];
          ends[drawn + 1] = i;
          earlier.add(ends[drawn]);
        } else {
          earlier.add(point[axis] > 0 ? i - stride : i);
        }
      }
      int extra = irregular ? (int) Math.min(200, 2 / (1 - random.nextDouble()) - 2) : 0;
      for (int k = 0; k < extra; k++) {
        int j = 0;
        for (int axis = 2; axis >= 0; axis--) {
          j = j * grid + Math.max(0, Math.min(grid - 1, point[axis] + random.nextInt(-4, 5)));
        }
        earlier.add(Math.min(i, j));
      }
      for (int j : earlier.build().distinct().toArray()) {
        if (j < i) {
          double exponent = kind.equals("box") ? 0 : random.nextDouble(-1, 1);
          double weight = Math.rint(1024 * StrictMath.pow(10, exponent)) / 1024;
          entries.add(i, j, -weight);
          diagonal[i] += weight;
          diagonal[j] += weight;
        }
      }
    }
    for (int i = 0; i < diagonal.length; i++) {
      entries.add(i, i, diagonal[i]);
    }
  }
}
