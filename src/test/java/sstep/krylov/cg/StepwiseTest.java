package sstep.krylov.cg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.kernel.MappedVectors;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.Ending;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.preconditioner.Inverse;
import sstep.solver.SolveOptions;
import sstep.solver.SolveOptions.Preconditioner;
import sstep.solver.SolveOptions.Variant;
import sstep.solver.SolveResult;
import sstep.solver.Solver;
import sstep.solver.SparseMatrix;
import sstep.testing.DecimalCg;
import sstep.testing.Needs;

/** The CG methods that reduce at every step. */
class StepwiseTest {
  private static final int STEPS = 8;

  /** What separates them from exact CG shrinks with ε, and so is nothing but rounding. */
  @ParameterizedTest
  @EnumSource(CgMethod.Stepwise.class)
  void givesTheIteratesOfExactCgUpToRounding(CgMethod.Stepwise method) {
    SymmetricMatrix a = Poisson.cube(4, 7).load();
    Random random = new Random(3);
    double[] b = random.ints(a.n(), -8, 9).asDoubleStream().toArray();
    for (boolean preconditioned : new boolean[] {false, true}) {
      double[] d =
          random.ints(a.n(), 4, 9).mapToDouble(k -> preconditioned ? k / 4.0 : 1).toArray();
      DecimalCg exact = new DecimalCg(a, b, d, STEPS, 60);
      for (Format format : List.of(Format.FP64, Format.FP32)) {
        Space space = new ReferenceSpace(a, new Precision(format, format), Scaling.NONE);
        MappedVectors mapped = new MappedVectors(space);
        Inverse inverse =
            (r, z) -> mapped.apply((in, out) -> Arrays.setAll(out, i -> d[i] * in[i]), r, z);
        CgWorkspace work = new CgWorkspace(space);
        work.precondition(Optional.of(inverse).filter(m -> preconditioned));
        work.startFromZero(space.vector(i -> b[i]));
        long before = space.reductions();
        Vec iterate = space.vector();
        double[] x = new double[a.n()];
        Ending ending =
            method.runUnchecked(
                work,
                STEPS,
                step -> {
                  step.x().into(iterate);
                  space.read(iterate, x);
                  BigDecimal[] truth = exact.iterates.get(step.iteration() - 1);
                  assertThat(x)
                      .containsExactly(
                          Arrays.stream(truth).mapToDouble(BigDecimal::doubleValue).toArray(),
                          within(100 * format.epsilon()));
                  return true;
                });
        assertThat(ending.iterations()).isEqualTo(STEPS);
        int each = method == CgMethod.Stepwise.CLASSICAL ? 2 : 1;
        assertThat(space.reductions() - before).isEqualTo(each * STEPS + 1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nos4", "lund_b", "nos6", "494_bus", "1138_bus", "bcsstk03"})
  void solvesWhatClassicalCgDoesInFewMoreIterations(String name) {
    SparseMatrix a = SparseMatrix.read(Needs.matrix(name));
    double[] b = new double[a.n()];
    Arrays.fill(b, 1);
    for (Preconditioner m : List.of(Preconditioner.NONE, Preconditioner.JACOBI)) {
      SolveOptions.Builder options = SolveOptions.builder().preconditioner(m);
      int classical = Solver.solve(a, b, options.variant(Variant.CLASSICAL).build()).iterations();
      for (Variant variant : List.of(Variant.SINGLE_REDUCTION, Variant.PIPELINED)) {
        SolveResult result = Solver.solve(a, b, options.variant(variant).build());
        assertThat(result.trueResidual()).isLessThanOrEqualTo(1e-8);
        assertThat(result.iterations()).isLessThanOrEqualTo((int) (1.6 * classical));
        assertThat(result.reductions()).isLessThan(result.iterations() + 20L);
      }
    }
  }
}
