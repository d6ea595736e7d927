package sstep.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sstep.io.VectorFiles;
import sstep.matrix.Dense;
import sstep.matrix.model.DelaunayMesh;

/** A small mesh in random order, spoilt in the ways that users' systems are, as dense arrays. */
enum UsersSystems {
  PLAIN,
  NEGATIVE,
  PENALTY,
  KEPT_COLUMNS,
  ROUNDED,
  EMPTY_ROWS;

  static final int N = 14 * 14;

  private static boolean isSpecial(int row) {
    return row % 17 == 5;
  }

  double[][] matrix() {
    double[][] a = Dense.of(new DelaunayMesh(14, 2));
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        a[i][j] =
            switch (this) {
              case PLAIN -> a[i][j];
              case NEGATIVE -> -a[i][j];
              case PENALTY -> i == j && isSpecial(i) ? 1e30 : a[i][j];
              case KEPT_COLUMNS -> !isSpecial(i) ? a[i][j] : i == j ? 1 : 0;
              case ROUNDED -> i < j ? (float) a[i][j] : a[i][j];
              case EMPTY_ROWS -> isSpecial(i) || isSpecial(j) ? 0 : a[i][j];
            };
      }
    }
    return a;
  }

  /** Right-hand side k. */
  double[] b(int k) {
    return IntStream.range(0, N)
        .mapToDouble(i -> this == EMPTY_ROWS && isSpecial(i) ? 0 : Math.sin(k + i * i))
        .toArray();
  }

  /** Writes NAME.mtx, and two right-hand sides as NAME-b.mtx. */
  void write(Path folder) throws IOException {
    double[][] a = matrix();
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < N * N; k++) {
      if (a[k / N][k % N] != 0) {
        lines.add((k / N + 1) + " " + (k % N + 1) + " " + a[k / N][k % N]);
      }
    }
    lines.add(
        0, "%%MatrixMarket matrix coordinate real general\n" + N + " " + N + " " + lines.size());
    Files.write(folder.resolve(this + ".mtx"), lines);
    try (VectorFiles.Writer writer = VectorFiles.writer(folder.resolve(this + "-b.mtx"), N, 2)) {
      writer.append(b(0));
      writer.append(b(1));
      writer.commit();
    }
  }
}
