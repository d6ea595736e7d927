package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.summary;

import java.io.IOException;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.report.Table;
import sstep.testing.Experiments;
import sstep.testing.Exported;

class PreconditionedRunTest {
  @ParameterizedTest
  @ValueSource(strings = {"ic", "polynomial:3", "amg"})
  void theMeasuresBelongToThePreconditionedMatrix(String name) throws IOException {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: mesh2d:grid=12",
            "preconditioner: [jacobi, '" + name + "']",
            "precision: mixed",
            "basis: scaled-chebyshev",
            "s: 3",
            "iterations: 12",
            "measure: ritz",
            "export: true");
    List<Table.Row> history = rows(results, "history", "preconditioner", name, "variant", "mixed");
    double[] errors = column(history, "a_norm_error");
    double[] bounds = column(history, "a_norm_error_bound");
    for (int i = 0; i < errors.length; i++) {
      assertThat(errors[i]).isLessThanOrEqualTo(bounds[i]);
    }
    double[] jacobis =
        column(
            rows(results, "history", "preconditioner", "jacobi", "variant", "mixed"),
            "a_norm_error_bound");
    assertThat(bounds[12]).isLessThan(jacobis[12] / 100);
    List<Table.Row> last =
        rows(results, "ritz", "preconditioner", name, "variant", "mixed", "iteration", "12");
    assertThat(column(last, "distance")[11]).isLessThan(1e-5);

    Exported run =
        Exported.of(results, summary(results, "preconditioner", name, "variant", "mixed"));
    SimpleMatrix s = SimpleMatrix.diag(run.vector("scaling"));
    SimpleMatrix image = s.mult(run.matrix("A")).mult(s).mult(run.cell("Z", 1));
    SimpleMatrix defect = image.minus(run.cell("Y", 1).mult(run.cell("B", 1)));
    assertThat(defect.cols(0, 3).normF()).isLessThan(1e-13 * image.normF());
  }
}
