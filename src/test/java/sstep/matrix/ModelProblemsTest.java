package sstep.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.model.Anisotropic;
import sstep.matrix.model.DelaunayMesh;
import sstep.matrix.model.Lognormal;
import sstep.matrix.model.Solid;

class ModelProblemsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lognormal3d:grid=1", "lognormal3d:grid=6,seed=4", "anisotropic2d:grid=9,angle=-30",
        "mesh2d:grid=1", "mesh2d:grid=30,seed=3", "elasticity3d:grid=1",
        "elasticity3d:grid=3,length=2", "mass3d:grid=3"
      })
  void rowsAreSortedSymmetricAndTheSameWhenAskedAlone(String text) {
    MatrixSource source = ((MatrixSpec.Generated) MatrixSpec.parse(text, Path.of(""))).source();
    double[][] a = Dense.of(source.load());
    assertThat(source.load().columns()).isEqualTo(Dense.sparse(a).columns());
    assertThat(source.estimatedNonzeros()).isGreaterThanOrEqualTo(source.load().nonzeros());
    for (int i = 0; i < a.length; i++) {
      int row = i;
      assertThat(Arrays.stream(a).mapToDouble(r -> r[row]).toArray()).isEqualTo(a[i]);
    }
    BitSet some = BitSet.valueOf(new Random(1).longs(20).toArray()).get(0, a.length);
    assertThat(Dense.rows(source, some)).isDeepEqualTo(Dense.rows(Dense.sparse(a), some));
  }

  @Test
  void withoutVariationTheDiffusionsAreLaplacians() {
    assertThat(Dense.of(new Anisotropic(5, 1, 0).load()))
        .isDeepEqualTo(Dense.of(Poisson.square(5, 5).load()));
    assertThat(Dense.of(new Lognormal(3, 0, 1).load())[13])
        .isEqualTo(Dense.of(Poisson.cube(3, 7).load())[13]);
  }

  @Test
  void theMeshIsAPlanarTriangulationWithPositiveWeights() {
    SymmetricMatrix a = new DelaunayMesh(100, 2).load();
    double[] sums = times(a, IntStream.range(0, a.n()).mapToDouble(i -> 1).toArray());
    assertThat(Arrays.stream(a.values()).filter(v -> v > 0).count()).isEqualTo(a.n());
    int[] inner = IntStream.range(0, a.n()).filter(i -> Math.abs(sums[i]) < 1e-10).toArray();
    assertThat(inner.length).isBetween(96 * 96, 98 * 98);
    // Euler's formula gives six neighbours on average.
    assertThat(Arrays.stream(inner).map(i -> a.rowStart()[i + 1] - a.rowStart()[i]).average())
        .hasValueCloseTo(7.0, within(0.01));
  }

  @Test
  void aUniformStretchHasItsExactEnergyAndInertia() {
    Solid bar = Solid.stiffness(3, 2, 0.25, 0, 1);
    double[] z = bar.coordinates()[2];
    double[] u = IntStream.range(0, bar.n()).mapToDouble(i -> i % 3 == 2 ? z[i / 3] : 0).toArray();
    // λ + 2μ = 1.2 on a volume of 2, and ∫z² = 8/3.
    assertThat(energy(bar.load(), u)).isCloseTo(2.4, within(1e-13));
    assertThat(energy(Solid.mass(3, 2).load(), u)).isCloseTo(8.0 / 3, within(1e-13));
  }

  private static double[] times(SymmetricMatrix a, double[] x) {
    double[] y = new double[x.length];
    a.multiply(x, y);
    return y;
  }

  private static double energy(SymmetricMatrix a, double[] u) {
    double[] y = times(a, u);
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * y[i]).sum();
  }
}
