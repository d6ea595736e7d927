package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.solver.engine.Answer;
import sstep.solver.engine.CgVariant;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

class PreconditionersTest {
  /** Those of M⁻¹A, from the symmetric LᵀM⁻¹L with A = LLᵀ. */
  private static double[] eigenvalues(Cases.Dense dense) {
    int n = dense.a().getNumRows();
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    assertThat(cholesky.decompose(dense.a().getDDRM().copy())).isTrue();
    SimpleMatrix l = SimpleMatrix.wrap(cholesky.getT(null));
    var eig = DecompositionFactory_DDRM.eig(n, false, true);
    assertThat(eig.decompose(l.transpose().mult(dense.inverse()).mult(l).getDDRM())).isTrue();
    return IntStream.range(0, n).mapToDouble(k -> eig.getEigenvalue(k).real).sorted().toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lognormal3d:grid=6", "mesh2d:grid=14", "elasticity3d:grid=2,length=4"})
  void eachIsSymmetricPositiveDefiniteAndWithinItsBound(String text) {
    for (Preconditioner each : List.of(Preconditioners.IC, new Polynomial(4), Cases.amg(text))) {
      Cases.Dense dense = Cases.dense(Cases.matrix(text), each);
      SimpleMatrix inverse = dense.inverse();
      assertThat(inverse.minus(inverse.transpose()).normF()).isLessThan(1e-13 * inverse.normF());
      double[] values = eigenvalues(dense);
      assertThat(values[0]).as(each.label()).isPositive();
      assertThat(values[values.length - 1]).as(each.label()).isLessThanOrEqualTo(dense.bound());
    }
  }

  @Test
  void theIncompleteFactorAgreesWithTheMatrixOnItsPattern() {
    Cases.Dense dense = Cases.dense(Cases.matrix("mesh2d:grid=9"), Preconditioners.IC);
    SimpleMatrix m = dense.inverse().invert();
    for (int k = 0; k < m.getNumElements(); k++) {
      if (dense.a().get(k) != 0) {
        assertThat(m.get(k)).isCloseTo(dense.a().get(k), within(1e-6));
      }
    }
    assertThat(m.minus(dense.a()).normF()).isGreaterThan(0.1);
  }

  @Test
  void thePolynomialIsChebyshevs() {
    // The scaled second difference has the eigenvalues 1 − cos(kπ/21), and Gershgorin's bound is 2.
    double[] found =
        eigenvalues(Cases.dense(DenseMatrices.secondDifference(20, 2), new Polynomial(2)));
    double low = 2 * (0.7 / 3) * (0.7 / 3);
    double[] truth =
        IntStream.rangeClosed(1, 20)
            .mapToDouble(k -> 1 - Math.cos(k * Math.PI / 21))
            .map(x -> 1 - cubic((2 + low - 2 * x) / (2 - low)) / cubic((2 + low) / (2 - low)))
            .sorted()
            .toArray();
    assertThat(found).containsExactly(truth, within(1e-12));
  }

  private static double cubic(double x) {
    return 4 * x * x * x - 3 * x;
  }

  /** D. Kershaw, J. Comput. Phys. 26 (1978): positive definite, with a last pivot of −5. */
  @Test
  void aNegativePivotIsRepairedWithANotice() {
    SymmetricMatrix a =
        DenseMatrices.sparse(
            new double[][] {{3, -2, 0, 2}, {-2, 3, -2, 0}, {0, -2, 3, -2}, {2, 0, -2, 3}});
    List<String> notices = new ArrayList<>();
    double[] b = {1, 2, 3, 4};
    Answer answer = Cases.solve(a, b, Preconditioners.IC, CgVariant.MIXED, 1, notices::add);
    assertThat(DenseMatrices.exactResidual(a, answer.x(), b)).isLessThan(1e-8);
    assertThat(notices).anyMatch(text -> text.startsWith("ic: a pivot was not positive"));
  }

  /** Without a shift its last pivot is a rounding error, of either sign. */
  @Test
  void aSingularChainGetsTwiceTheFirstShiftThatWorks() {
    for (int n = 20; n < 30; n++) {
      List<String> notices = new ArrayList<>();
      SymmetricMatrix a = DenseMatrices.secondDifference(n, 1);
      Preconditioners.IC.prepare(
          new ReferenceSpace(a, Precision.UNIFORM, Scaling.JACOBI), notices::add);
      assertThat(notices).singleElement().asString().contains("1 + 0.002;");
    }
  }

  /** IC(0) of a tridiagonal matrix is exact, so the error of M⁻¹ is that of its format. */
  @ParameterizedTest
  @CsvSource({"fp64, 0, 1e-13", "fp32, 1e-9, 1e-4", "fp16, 1e-4, 0.5"})
  void anExperimentChoosesTheFormatOfTheEntries(String format, double least, double most) {
    SymmetricMatrix a = DenseMatrices.secondDifference(12, 2);
    for (Preconditioner each : List.of(Preconditioners.IC, Preconditioners.AMG)) {
      Space space =
          new ReferenceSpace(
              a, Precision.parse("uniform+preconditioner=" + format), Scaling.JACOBI);
      Vec r = space.vector(i -> Math.cos(0.3 * i));
      Vec z = space.vector();
      each.prepare(space, Notices.IGNORED).orElseThrow().apply(r, z);
      space.subtractProduct(z, r);
      assertThat(Math.sqrt(space.dot(r, r))).as(each.label()).isBetween(least, most);
    }
  }

  @Test
  void anIndefiniteMatrixIsNamed() {
    SymmetricMatrix a = Cases.matrix("poisson2d:grid=20").map((i, j, v) -> i == j ? 3.5 : v);
    for (Preconditioner each : Cases.ALL) {
      assertThat(Cases.solve(a, each).outcome()).isEqualTo(Outcome.NOT_POSITIVE_DEFINITE);
    }
  }

  @Test
  void everyVariantSolvesAwkwardSystemsWithEach() {
    SymmetricMatrix plain = Cases.matrix("lognormal3d:grid=7,sigma=1");
    double[] units = new Random(1).doubles(plain.n(), -3, 3).map(Math::exp).toArray();
    List<SymmetricMatrix> matrices =
        List.of(
            Cases.matrix("poisson2d:grid=1"),
            Cases.matrix("strakos:n=200"),
            plain.map(v -> 1e-170 * v),
            plain.map(v -> 1e170 * v),
            plain.map((i, j, v) -> v * (units[i] * units[j])),
            plain.map((i, j, v) -> i == j && i < 49 ? 1e30 : v),
            plain.map((i, j, v) -> Math.min(i, j) >= 49 ? 1e-15 * v : i == j ? 1 : 0),
            DenseMatrices.secondDifference(300, 1),
            Cases.permuted(plain, Cases.shuffled(plain.n())));
    for (SymmetricMatrix a : matrices) {
      double[] b = new double[a.n()];
      a.multiply(new Random(2).doubles(a.n()).toArray(), b);
      for (Preconditioner each : Cases.ALL) {
        for (CgVariant variant : CgVariant.ALL) {
          Answer answer = Cases.solve(a, b, each, variant, 1, Notices.IGNORED);
          String name = matrices.indexOf(a) + " " + each.label() + " " + variant.label();
          assertThat(answer.outcome()).as(name).isEqualTo(Outcome.CONVERGED);
          assertThat(DenseMatrices.exactResidual(a, answer.x(), b)).as(name).isLessThan(1e-8);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh2d:grid=130", "elasticity3d:grid=8,length=8"})
  void threadsChangeNoBit(String text) {
    SymmetricMatrix a = Cases.matrix(text);
    double[] b = new double[a.n()];
    Arrays.fill(b, 1);
    for (Preconditioner each : List.of(Preconditioners.IC, Cases.amg(text))) {
      Answer one = Cases.solve(a, b, each, CgVariant.CLASSICAL, 1, Notices.IGNORED);
      Answer three = Cases.solve(a, b, each, CgVariant.CLASSICAL, 3, Notices.IGNORED);
      assertThat(one.outcome()).isEqualTo(Outcome.CONVERGED);
      assertThat(three.x()).isEqualTo(one.x());
    }
  }

  @Test
  void namesAreReadAsTyped() {
    assertThat(Preconditioners.parse("Polynomial: 7")).isEqualTo(new Polynomial(7));
    assertThat(Preconditioners.parse("polynomial").label()).isEqualTo("polynomial:4");
    assertThatThrownBy(() -> Preconditioners.parse("polynomial:0")).hasMessageContaining("degree");
    assertThatThrownBy(() -> Preconditioners.parse("gamg")).hasMessageContaining("amg");
  }
}
