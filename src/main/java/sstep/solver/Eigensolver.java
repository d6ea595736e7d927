package sstep.solver;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Communicator;
import sstep.kernel.MatrixFree;
import sstep.kernel.Numbering;
import sstep.kernel.Operator;
import sstep.kernel.SingleProcess;
import sstep.kernel.WholeMatrix;
import sstep.krylov.eigen.EigenEvent;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenEngine;

/**
 * Finds eigenpairs of a symmetric matrix, or of Ax = λMx, in this process, by thick-restart s-step
 * Lanczos.
 *
 * <p>A search that fails throws nothing: its {@link EigenResult} says why. An interrupt ends it as
 * {@code STOPPED}, and stays set. Any number of threads may call at once. Start the JVM with {@code
 * --add-modules jdk.incubator.vector} for the SIMD kernels.
 */
public final class Eigensolver {
  private Eigensolver() {}

  /**
   * Finds the eigenpairs that the options ask for.
   *
   * @param a a symmetric matrix or operator, definite or not
   * @param options the settings
   * @return the pairs, and how they were reached
   * @throws IllegalArgumentException if k exceeds n, if an operator is not symmetric, if the mass
   *     matrix has another size or is indefinite, or if the subspace cannot fit the heap
   */
  public static EigenResult solve(LinearOperator a, EigenOptions options) {
    Communicator counter = new SingleProcess();
    List<String> notices = new ArrayList<>();
    EigenAnswer answer =
        EigenEngine.solve(
            operator(a, counter),
            options.mass().map(m -> operator(m, counter)),
            options.settings(a),
            notices::add,
            event ->
                !(event instanceof EigenEvent.Block block)
                    || options.monitor().block(block.steps(), block.converged()));
    return new EigenResult(answer, notices);
  }

  private static Operator operator(LinearOperator a, Communicator counter) {
    return a instanceof SparseMatrix matrix
        ? new WholeMatrix(matrix.entries(), counter)
        : new MatrixFree(counter, a.n(), 0, a.n(), Numbering.AS_GIVEN, a::multiply);
  }
}
