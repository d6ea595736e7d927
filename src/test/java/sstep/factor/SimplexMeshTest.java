package sstep.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sstep.kernel.Workers;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.MorleyPlate;
import sstep.matrix.model.Tetrahedra;

class SimplexMeshTest {
  @Test
  void theClampedPlateHasItsKnownFundamentalFrequency() {
    SymmetricMatrix k = MorleyPlate.stiffness(50).load();
    SymmetricMatrix m = MorleyPlate.mass(50).load();
    SymbolicFactor symbolic = SymbolicFactor.of(k, m);
    // Morley's element approaches 35.985² from below, with an error of order h².
    assertThat(symbolic.inertia(k, -0.98 * 1294.93, m, Workers.ONE).negative()).isZero();
    assertThat(symbolic.inertia(k, -1294.93, m, Workers.ONE).negative()).isOne();
  }

  @Test
  void tetrahedraIntegrateAQuadraticDisplacementExactly() {
    Tetrahedra mesh = Tetrahedra.stiffness(3, 2);
    double[][] at = mesh.coordinates();
    // u = (yz, 0, z²) on the bar 1 × 1 × 2, whose strains are 2z along it, and shears of z and y.
    double[] u = new double[mesh.n()];
    for (int node = 0; node < at[0].length; node++) {
      u[3 * node] = at[1][node] * at[2][node];
      u[3 * node + 2] = at[2][node] * at[2][node];
    }
    double lambda = 0.3 / (1.3 * 0.4);
    double mu = 0.5 / 1.3;
    assertThat(energy(mesh.load(), u))
        .isCloseTo((lambda + 2 * mu) * 32 / 3 + mu * 10 / 3, within(1e-11));
    assertThat(energy(Tetrahedra.mass(3, 2).load(), u))
        .isCloseTo(8.0 / 9 + 32.0 / 5, within(1e-12));
  }

  @Test
  void bothTrianglesHaveTheSameBits() {
    for (SymmetricMatrix a :
        new SymmetricMatrix[] {
          Tetrahedra.stiffness(2, 1).load(),
          MorleyPlate.stiffness(4).load(),
          MorleyPlate.mass(4).load()
        }) {
      double[][] dense = new double[a.n()][a.n()];
      a.map((i, j, value) -> dense[i][j] = value);
      assertThat(a.map((i, j, value) -> value - dense[j][i]).nonzeros()).isZero();
    }
  }

  private static double energy(SymmetricMatrix a, double[] u) {
    double[] product = new double[u.length];
    a.multiply(u, product);
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * product[i]).sum();
  }
}
