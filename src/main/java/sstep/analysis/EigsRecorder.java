package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.eigen.EigenEvent;
import sstep.krylov.eigen.EigenListener;
import sstep.krylov.eigen.Eigenpair;
import sstep.krylov.eigen.LanczosView;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/** Measures the eigensolver after each block. It adds no product or reduction to the counts. */
public final class EigsRecorder implements EigenListener {
  /**
   * The state after one block.
   *
   * @param start counts the start vectors from 1
   * @param size the columns of the Lanczos basis Q
   * @param orthogonality ‖QᵀQ − I‖₂
   * @param top whether the search is at the top of the spectrum
   * @param best the pairs that it would return for that end, ascending; none while it has too few
   */
  public record Line(
      int steps,
      int block,
      int start,
      int restarts,
      int size,
      int built,
      int kept,
      double gamma,
      double gammaBar,
      int converged,
      boolean checking,
      long reductions,
      long matvecs,
      double orthogonality,
      boolean top,
      List<MeasuredPair> best) {}

  private final Space space;
  private final SymmetricMatrix a;
  private final int fromBottom;
  private final int fromTop;
  private final IntConsumer onSteps;
  private final long reductionsBefore;
  private final long matvecsBefore;
  private final List<Vec> formed = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private List<MeasuredPair> locked = List.of();
  private int restarts;
  private double gammaBar;

  /** Q as it was last seen, and the rows of QᵀQ − I up to the diagonal. */
  private final List<double[]> columns = new ArrayList<>();

  private final List<double[]> defects = new ArrayList<>();

  public EigsRecorder(
      Space space, SymmetricMatrix a, int fromBottom, int fromTop, IntConsumer onSteps) {
    this.space = space;
    this.a = a;
    this.fromBottom = fromBottom;
    this.fromTop = fromTop;
    this.onSteps = onSteps;
    reductionsBefore = space.reductions();
    matvecsBefore = space.matvecs();
  }

  public List<Line> lines() {
    return lines;
  }

  @Override
  public boolean on(EigenEvent event) {
    if (event instanceof EigenEvent.Block block) {
      lines.add(line(block));
      onSteps.accept(block.kept());
    } else if (event instanceof EigenEvent.Restart) {
      restarts++;
    } else if (event instanceof EigenEvent.Lock lock) {
      // The next start vector is made of the pairs that failed, so they are locked no longer.
      locked = measure(lock.pairs()).stream().filter(MeasuredPair::converged).toList();
    }
    return true;
  }

  private Line line(EigenEvent.Block block) {
    LanczosView view = block.view();
    gammaBar = Math.max(gammaBar, block.gamma());
    boolean top = view.scale() > 0;
    return new Line(
        block.steps(),
        lines.size(),
        block.run(),
        restarts,
        view.size(),
        block.built(),
        block.kept(),
        block.gamma(),
        gammaBar,
        block.converged(),
        block.checking(),
        space.reductions() - reductionsBefore,
        space.matvecs() - matvecsBefore,
        orthogonality(view),
        top,
        best(view, top));
  }

  /** The best of the run's Ritz pairs and of the pairs that are locked for this end. */
  private List<MeasuredPair> best(LanczosView view, boolean top) {
    int k = top ? fromTop : fromBottom;
    List<Vec> vectors = spare(Math.min(k, view.size()));
    view.formRitzVectors(vectors);
    double[] values = view.ritzValues();
    double[] estimates = view.ritzResiduals();
    List<MeasuredPair> all = new ArrayList<>(locked.stream().skip(top ? fromBottom : 0).toList());
    int held = all.size();
    for (int i = 0; i < vectors.size(); i++) {
      double residual = residual(values[i], read(vectors.get(i)));
      all.add(new MeasuredPair(values[i], residual, estimates[i], false));
    }
    // A further copy of a locked value, which is better only by rounding, displaces nothing.
    return all.size() < k
        ? List.of()
        : IntStream.range(0, all.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        (top ? -1 : 1) * all.get(i).value()
                            - (i < held ? all.get(i).residual() : 0)))
            .limit(k)
            .map(all::get)
            .sorted(Comparator.comparingDouble(MeasuredPair::value))
            .toList();
  }

  public List<MeasuredPair> measure(List<Eigenpair> pairs) {
    return pairs.stream()
        .map(
            pair ->
                new MeasuredPair(
                    pair.value(),
                    residual(pair.value(), read(pair.vector())),
                    pair.residual(),
                    pair.converged()))
        .toList();
  }

  private double residual(double value, double[] z) {
    double[] r = new double[z.length];
    Sum sum = new Sum();
    for (int i = 0; i < r.length; i++) {
      sum.clear();
      Vectors.addRow(sum, 1, a, i, z);
      sum.addProduct(-value, z[i]);
      r[i] = sum.hi();
    }
    return Vectors.norm(r) / Vectors.norm(z);
  }

  private double orthogonality(LanczosView view) {
    List<Vec> q = spare(view.size());
    view.formBasis(q);
    return orthogonality(q);
  }

  /** ‖QᵀQ − I‖₂, with sums in double-double; NaN if there is no vector or one is not finite. */
  public double orthogonality(List<Vec> q) {
    DMatrixRMaj defect = new DMatrixRMaj(q.size(), q.size());
    for (int j = 0; j < q.size(); j++) {
      double[] column = read(q.get(j));
      // Between restarts only the last columns are new.
      if (j == columns.size() || !Arrays.equals(column, columns.get(j))) {
        columns.subList(j, columns.size()).clear();
        defects.subList(j, defects.size()).clear();
        columns.add(column);
        double[] row = new double[j + 1];
        for (int i = 0; i <= j; i++) {
          row[i] = Sum.dot(columns.get(i), column).subtract(i == j ? 1 : 0).hi();
        }
        defects.add(row);
      }
      for (int i = 0; i <= j; i++) {
        defect.set(i, j, defects.get(j)[i]);
        defect.set(j, i, defects.get(j)[i]);
      }
    }
    return q.isEmpty() || !Double.isFinite(Vectors.largest(defect.data))
        ? Double.NaN
        : Vectors.largest(Dense.eigenvalues(defect));
  }

  private List<Vec> spare(int count) {
    formed.addAll(space.vectors(Math.max(0, count - formed.size())));
    return List.copyOf(formed.subList(0, count));
  }

  private double[] read(Vec x) {
    double[] entries = new double[space.ownedRows()];
    space.read(x, entries);
    return entries;
  }
}
