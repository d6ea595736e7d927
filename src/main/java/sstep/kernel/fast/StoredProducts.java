package sstep.kernel.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.MatrixFacts;
import sstep.kernel.OwnRows;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.MovableMatrix;

/** Products with a matrix that has entries, laid out for the kernels. Its set-up is collective. */
final class StoredProducts implements Products {
  private final Slice slice;
  private final Rows rows;
  private final Operations operations;
  private final @Nullable Column scaling;
  private final Layout layout;
  private final MatrixFacts facts;
  private final Pipeline pipeline;

  /** The user's entries, once their compressed rows are gone. */
  private @Nullable LaidOutMatrix laidOut;

  /** For row-scaled norms, which a matrix with a constant diagonal never asks for. */
  private @Nullable Column relativeDiagonal;

  StoredProducts(
      Slice slice,
      StructureSample sample,
      Rows rows,
      Scaling kind,
      Team team,
      Operations operations) {
    this.slice = slice;
    this.rows = rows;
    this.operations = operations;
    Tiling tiling = rows.tiling;
    Reordering order = rows.reordering;
    MatrixSource matrix = order == null ? slice.local() : order.of(slice.local().load());
    int[] diagonals = order == null ? sample.diagonals : new int[] {0};
    double[] extremes;
    if (kind == Scaling.JACOBI) {
      scaling = Diagonal.of(matrix, tiling, team);
      extremes = Diagonal.extremes(scaling::get, rows, team);
      Diagonal.toScaling(scaling, tiling, team);
      layout = new Layout(matrix, diagonals, sample.repetitive, scaling, tiling, team);
    } else {
      scaling = null;
      layout = new Layout(matrix, diagonals, sample.repetitive, null, tiling, team);
      extremes = Diagonal.extremes(layout::diagonal, rows, team);
    }
    double[] most = {layout.gershgorin(), extremes[0], extremes[1], extremes[2]};
    slice.communicator().max(most);
    int firstNonpositive = Double.isInfinite(most[2]) ? -1 : (int) -most[2];
    facts = new MatrixFacts(kind, OptionalDouble.of(most[0]), -most[3], most[1], firstNonpositive);
    pipeline = new Pipeline(layout, team);
  }

  @Override
  public MatrixFacts facts() {
    return facts;
  }

  @Override
  public @Nullable Column scaling() {
    return scaling;
  }

  @Override
  public List<Column> divisors(Dot dot) {
    List<Column> divisors = new ArrayList<>();
    if (dot.unscaled() && scaling != null) {
      divisors.add(scaling);
    }
    if (dot.rowScaled()) {
      divisors.add(relativeDiagonal());
    }
    return divisors;
  }

  private Column relativeDiagonal() {
    if (relativeDiagonal == null) {
      relativeDiagonal = Column.zeros(rows.tiling.rows(), 65);
      double typical = facts.typicalDiagonal();
      for (int i = rows.tiling.ownedFrom(); i < rows.tiling.ownedTo(); i++) {
        double entry = scaling == null ? layout.diagonal(i) : 1 / scaling.get(i) / scaling.get(i);
        relativeDiagonal.set(i, entry / typical);
      }
    }
    return relativeDiagonal;
  }

  @Override
  public Pipeline pipeline() {
    return pipeline;
  }

  @Override
  public String description() {
    return layout.description()
        + (rows.reordering == null ? "" : " in reverse Cuthill-McKee order");
  }

  /** If the ghost rows are deep enough, one exchange serves all the levels. */
  @Override
  public void multiply(Kernel kernel, List<Shift> shifts, List<List<Term>> levels) {
    boolean deep = levels.size() <= slice.depth();
    for (int level = 0; level < levels.size(); level++) {
      List<Term> terms = levels.get(level);
      if (level == 0 || !deep) {
        exchange(deep ? levels.size() : 1, terms.stream().map(Term::x).toList());
      }
      int halo = deep ? levels.size() - 1 - level : 0;
      pipeline.add(operations.product(layout, kernel, shifts.get(level), terms, halo));
    }
  }

  @Override
  public void residual(Column b, Column x, Column t) {
    exchange(1, List.of(x));
    int[] places = rows.reordering == null ? null : rows.reordering.places;
    pipeline.runAlone(
        laidOut == null
            ? new TrueResidual(slice.local().asGiven(), places, scaling, b, x, t)
            : new TrueResidual(laidOut, null, scaling, b, x, t));
  }

  /** Returns whether the layout now holds the only copy of the matrix. */
  boolean takeOverMatrix(Team team) {
    if (laidOut == null && slice.local() instanceof MovableMatrix matrix) {
      laidOut = LaidOutMatrix.of(matrix.asGiven(), layout, scaling, rows, team).orElse(null);
      if (laidOut != null) {
        matrix.moveTo(rows.reordering == null ? laidOut : rows.reordering.undone(laidOut));
      }
    }
    return laidOut != null;
  }

  double productBytes() {
    return layout.bytes();
  }

  OwnRows ownRows(Team team) {
    int first = rows.tiling.ownedFrom();
    return new OwnRows(
        slice,
        row -> rows.place(rows.first + row) - first,
        row -> scaling == null ? 1 : scaling.get(rows.place(rows.first + row)),
        team,
        (map, in, out) -> {
          pipeline.flush();
          Column x = (Column) in;
          Column y = (Column) out;
          map.apply(x.data, x.base + first, y.data, y.base + first);
        });
  }

  private void exchange(int depth, List<Column> vectors) {
    if (slice.communicator().size() > 1) {
      pipeline.flush();
      slice.exchange(depth, vectors.stream().map(Rows::entries).toArray(Slice.Entries[]::new));
    }
  }
}
