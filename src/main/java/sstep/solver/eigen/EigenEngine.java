package sstep.solver.eigen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import sstep.kernel.Operator;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenListener;
import sstep.krylov.eigen.EigenSearch;
import sstep.krylov.eigen.Eigenpair;
import sstep.krylov.eigen.Pencil;
import sstep.krylov.eigen.Scales;
import sstep.krylov.eigen.Wanted;
import sstep.matrix.SymmetricMatrix;
import sstep.problem.Problem;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Notices;
import sstep.support.Numbers;

/** Finds eigenpairs for the command line and the Java API. Every rank makes the same calls. */
public final class EigenEngine {
  /** Entries this near the largest tie for the sign; a symmetric mode's differ by its error. */
  private static final double TIE = 1 - 1e-4;

  private EigenEngine() {}

  /**
   * Refuses what cannot work or cannot fit the heap, with the rows shared evenly among the ranks.
   */
  public static void requireRoom(int n, long nonzeros, int ranks, EigenGoal goal) {
    if (goal.wanted().isInterior() && ranks > 1) {
      throw new InputException(
          "eigenvalues inside the spectrum need a factorisation, which runs in one process; start eigs without mpirun");
    }
    Memory.require(
        bytes(n, nonzeros, ranks, goal),
        "a subspace of %s vectors with %s rows".formatted(goal.subspaceFor(n), n));
  }

  /** The matrix twice, the basis, the locked vectors and their copies, and the Gram matrix. */
  static double bytes(int n, long nonzeros, int ranks, EigenGoal goal) {
    double columns = (double) goal.subspaceFor(n) + goal.k();
    return 2 * SymmetricMatrix.bytes(n / ranks, nonzeros / ranks)
        + (columns + 1 + goal.k()) * FastSpace.bytes(n / ranks, 0, 0)
        + columns * columns * (64 + (double) n / ranks / 512);
  }

  /** Refuses a mass or geometric stiffness matrix of another size. */
  public static void requireSameSize(int n, int rows) {
    if (rows != n) {
      throw new InputException(
          "the mass or geometric stiffness matrix has %s rows, but the matrix has %s"
              .formatted(rows, n));
    }
  }

  /**
   * Collective.
   *
   * @param mass M, or G for buckling; it shares a's communicator and local rows
   */
  public static EigenAnswer solve(
      Operator a,
      Optional<Operator> mass,
      EigenSettings settings,
      Notices notices,
      EigenListener listener) {
    long start = System.nanoTime();
    mass.ifPresent(m -> requireSameSize(a.globalRows(), m.globalRows()));
    int ranks = a.communicator().size();
    long nonzeros = a instanceof Slice slice ? slice.local().estimatedNonzeros() * ranks : 0;
    requireRoom(a.globalRows(), ranks == 1 ? nonzeros : 0, ranks, settings.goal());
    Set<String> said = new HashSet<>();
    Notices once =
        message -> {
          if (said.add(message)) {
            notices.notice(message);
          }
        };
    Problem given = sound(a, "operator");
    Optional<Problem> second = mass.map(operator -> sound(operator, "mass operator"));
    boolean buckling = settings.goal().wanted() instanceof Wanted.Buckling;
    if (settings.goal().wanted().isInterior()
        && !(a instanceof Slice && mass.orElse(a) instanceof Slice)) {
      throw new InputException(
          "eigenvalues inside the spectrum need a factorisation, and so the entries of the matrices");
    }
    Problem k = buckling ? second.orElseThrow() : given;
    Optional<Problem> m = buckling ? Optional.of(given) : second;
    Scales scales =
        new Scales(
            k,
            m,
            buckling
                ? "for buckling the matrix must be positive definite"
                : "the mass matrix must be positive definite or semidefinite");
    if (scales.emptyRows > 0) {
      notices.notice(
          "%s rows are empty in both matrices, and are left out; the vectors are 0 there"
              .formatted(scales.emptyRows));
    }
    EigenListener interruptible =
        event -> listener.on(event) && !Thread.currentThread().isInterrupted();
    try (FastSpace space =
        FastSpace.open(
            k.symmetric(), settings.precision(), Scaling.NONE, settings.threads(), once)) {
      PreparedPencil pencil = new PreparedPencil(space, k, m, scales, settings, once);
      long prepared = System.nanoTime();
      EigenSearch.Result result = EigenSearch.run(pencil, settings.goal(), interruptible);
      List<EigenAnswer.Pair> pairs = new ArrayList<>();
      for (Eigenpair pair : result.pairs()) {
        double[] x = new double[a.ownedRows()];
        space.read(pair.vector(), x);
        double value = buckling ? 1 / pair.value() : pair.value();
        double residual = pair.residual() * (buckling ? Math.abs(value) : 1);
        pairs.add(new EigenAnswer.Pair(value, x, residual, pair.converged()));
      }
      pairs.sort(Comparator.comparingDouble(EigenAnswer.Pair::value));
      fixSigns(pairs, a);
      result
          .shift()
          .ifPresent(
              shift ->
                  notices.notice(inverted(shift, mass.isPresent(), pencil.factorisations() > 0)));
      return new EigenAnswer(
          result.outcome(),
          List.copyOf(pairs),
          result.evidence(),
          result.steps(),
          result.blocks(),
          result.restarts(),
          pencil.matvecs(),
          a.communicator().collectives(),
          pencil.innerSolves(),
          pencil.factorisations(),
          result.shift(),
          1e-9 * (double) (System.nanoTime() - start),
          1e-9 * (double) (prepared - start),
          explanation(result, pairs, settings.goal(), k.sizes().isUneven()));
    } catch (Pencil.Unsolvable e) {
      throw scales.refusal("a solve with it failed");
    }
  }

  private static Problem sound(Operator operator, String name) {
    Problem problem = new Problem(operator);
    if (problem.probe().isPresent() && Double.isInfinite(problem.sizes().largest())) {
      throw new InputException(
          "the " + name + " returned a number that is not finite for a random vector");
    }
    if (problem.probe().filter(probe -> !probe.isSymmetric()).isPresent()) {
      throw new InputException(
          "the %s is not symmetric, or not linear: for two random vectors u'(Fv) differs from v'(Fu)"
              .formatted(name));
    }
    return problem;
  }

  private static String inverted(double shift, boolean hasMass, boolean factored) {
    return "Lanczos ran on the inverse of %s %s %s %s, through %s"
        .formatted(
            hasMass ? "K" : "A",
            shift < 0 ? "+" : "-",
            Numbers.brief(Math.abs(shift)),
            hasMass ? "M" : "I",
            factored ? "its LDL' factorisation" : "CG");
  }

  /** Makes each vector's largest entry positive, or the first of those that tie. */
  private static void fixSigns(List<EigenAnswer.Pair> pairs, Operator rows) {
    double[] largest = new double[pairs.size()];
    for (int j = 0; j < largest.length; j++) {
      for (double entry : pairs.get(j).vector()) {
        largest[j] = Math.max(largest[j], Math.abs(entry));
      }
    }
    rows.communicator().max(largest);
    // Twice the rows that follow the entry, and 1 more if it is negative.
    double[] first = new double[largest.length];
    for (int j = 0; j < first.length; j++) {
      double[] x = pairs.get(j).vector();
      for (int i = 0; i < x.length; i++) {
        if (Math.abs(x[i]) >= TIE * largest[j]) {
          int row = rows.numbering().userRow(rows.firstRow() + i);
          first[j] = Math.max(first[j], 2.0 * (rows.globalRows() - row) + (x[i] < 0 ? 1 : 0));
        }
      }
    }
    rows.communicator().max(first);
    for (int j = 0; j < first.length; j++) {
      double[] x = pairs.get(j).vector();
      for (int i = first[j] % 2 == 1 ? 0 : x.length; i < x.length; i++) {
        x[i] = 0 - x[i];
      }
    }
  }

  private static String explanation(
      EigenSearch.Result result, List<EigenAnswer.Pair> pairs, EigenGoal goal, boolean hugeRows) {
    int k = Math.max(goal.k(), pairs.size());
    List<String> passed =
        IntStream.range(0, pairs.size())
            .filter(j -> pairs.get(j).converged())
            .mapToObj(j -> Integer.toString(j + 1))
            .toList();
    String which =
        passed.isEmpty()
            ? "none of the %s pairs converged".formatted(k)
            : passed.size() == k
                ? "every pair that was found converged, but the search for missed eigenvalues did not end"
                : "%s of the %s pairs converged (%s %s)"
                    .formatted(
                        passed.size(),
                        k,
                        passed.size() == 1 ? "number" : "numbers",
                        String.join(", ", passed));
    return switch (result.outcome()) {
      case CONVERGED -> "";
      case ITERATION_LIMIT ->
          "%s within %s iterations; raise the limit, or enlarge the subspace"
              .formatted(which, result.steps());
      case STOPPED -> which + " before the search was stopped";
      case BREAKDOWN -> which + "; the operator returned a number that is not finite";
      default ->
          which
              + "; rounding errors keep the residuals up, so ask for a looser tolerance"
              + (hugeRows
                  ? ", or eliminate any penalised rows: some rows are far larger than the rest"
                  : "");
    };
  }
}
