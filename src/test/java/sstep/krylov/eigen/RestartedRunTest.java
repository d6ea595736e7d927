package sstep.krylov.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Outcome;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;

/** The Lanczos process itself, on the plain space and a diagonal matrix. */
class RestartedRunTest {
  private static final int N = 200;
  private static final SymmetricMatrix A =
      MatrixSum.identity(N).map((i, j, one) -> Math.sqrt(1 + i));

  private static EigenSearch.Result search(
      Space space, int s, double tolerance, EigenListener listener) {
    EigenGoal goal =
        new EigenGoal(
            3,
            EigenGoal.Which.LARGEST,
            tolerance,
            OptionalInt.of(20),
            s,
            OptionalInt.empty(),
            1,
            true,
            Optional.empty());
    return EigenSearch.run(Pencil.of(space, A), goal, listener);
  }

  private static double[][] basis(Space space, LanczosView view) {
    List<Vec> q = space.vectors(view.size() + 1);
    view.formBasis(q);
    double[][] entries = new double[q.size()][N];
    for (int j = 0; j < entries.length; j++) {
      space.read(q.get(j), entries[j]);
    }
    return entries;
  }

  @ParameterizedTest
  @CsvSource({
    "fp64/fp64, 1, 1e-8",
    "fp64/fp64, 8, 1e-8",
    "fp64/dd, 16, 1e-8",
    "fp32/fp64, 8, 1e-3"
  })
  void theRelationHoldsAfterEveryRestart(String precision, int s, double tolerance) {
    Space space = new ReferenceSpace(A, Precision.parse(precision), Scaling.NONE);
    int[] restarts = {0};
    EigenListener checker =
        event -> {
          restarts[0] += event instanceof EigenEvent.Restart ? 1 : 0;
          if (event instanceof EigenEvent.Block block && block.run() == 1) {
            checkRelation(basis(space, block.view()), block.view(), tolerance / 10);
          }
          return true;
        };
    EigenSearch.Result watched = search(space, s, tolerance, checker);
    assertThat(watched.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(restarts[0]).isEqualTo(watched.restarts()).isGreaterThan(3);
    assertThat(watched.pairs().get(0).value()).isCloseTo(Math.sqrt(N - 2), within(tolerance));
    assertThat(search(space, s, tolerance, EigenListener.NONE).pairs().get(0).residual())
        .as("watching changes no bit")
        .isEqualTo(watched.pairs().get(0).residual());
  }

  /** AQ = QT + β·q·eᵀ and QᵀQ = I. */
  private static void checkRelation(double[][] q, LanczosView view, double allowed) {
    double[] alpha = view.alpha();
    double[] beta = view.beta();
    double worst = 0;
    for (int j = 0; j < view.size(); j++) {
      for (int i = 0; i < N; i++) {
        double right =
            alpha[j] * q[j][i] + beta[j] * q[j + 1][i] + (j == 0 ? 0 : beta[j - 1] * q[j - 1][i]);
        worst = Math.max(worst, Math.abs(A.values()[i] / view.scale() * q[j][i] - right));
      }
      for (int l = 0; l <= j; l++) {
        double product = l == j ? -1 : 0;
        for (int i = 0; i < N; i++) {
          product += q[j][i] * q[l][i];
        }
        worst = Math.max(worst, Math.abs(product));
      }
    }
    assertThat(worst).isLessThan(allowed);
  }

  /** For a diagonal matrix, entry i of the last vector is p(A_ii) times that of the first. */
  @Test
  void thePolynomialGivesTheGrowthOfEachComponentAcrossRestarts() {
    Space space = new ReferenceSpace(A, Precision.UNIFORM, Scaling.NONE);
    ResidualPolynomial polynomial = new ResidualPolynomial(N);
    List<double[]> seen = new ArrayList<>();
    int[] kept = {0};
    search(
        space,
        1,
        1e-8,
        event -> {
          if (event instanceof EigenEvent.Restart restart) {
            kept[0] = restart.kept();
          } else if (event instanceof EigenEvent.Block block) {
            LanczosView view = block.view();
            double[][] q = basis(space, view);
            double[] theta = Arrays.stream(view.ritzValues()).map(v -> v / view.scale()).toArray();
            if (kept[0] > 0) {
              double[] roots = Arrays.copyOfRange(seen.get(1), kept[0], seen.get(1).length);
              polynomial.restart(roots, seen.get(2), Arrays.copyOf(view.beta(), kept[0]));
              kept[0] = 0;
            }
            double[] first = seen.isEmpty() ? q[0] : seen.get(0);
            seen.clear();
            seen.addAll(List.of(first, theta, view.beta()));
            for (int i : new int[] {N - 1, N - 7}) {
              assertThat(polynomial.log(A.values()[i] / view.scale(), theta, view.beta()))
                  .isCloseTo(Math.log(Math.abs(q[view.size()][i] / first[i])), within(1e-5));
            }
          }
          return event.steps() < 70;
        });
    assertThat(seen).isNotEmpty();
  }
}
