package sstep.kernel.fast;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.LinearMap;
import sstep.kernel.MappedVectors;
import sstep.kernel.MatrixFacts;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.UnevenMap;
import sstep.kernel.Vec;

/** Products with a matrix-free operator, which runs on the calling thread and on whole vectors. */
final class MappedProducts implements Products {
  private final LinearMap map;
  private final Space space;
  private final MappedVectors mapped;
  private final Vec product;
  private final Pipeline pipeline;
  private @Nullable Vec relativeSizes;

  MappedProducts(LinearMap map, Space space, Tiling tiling, Team team) {
    this.map = map;
    this.space = space;
    mapped = new MappedVectors(space);
    product = space.vector();
    pipeline = new Pipeline(Layout.withoutEntries(tiling, team), team);
  }

  @Override
  public MatrixFacts facts() {
    return map instanceof UnevenMap uneven
        ? new MatrixFacts(
            Scaling.NONE, OptionalDouble.empty(), uneven.smallest(), uneven.largest(), -1)
        : MatrixFacts.WITHOUT_ENTRIES;
  }

  @Override
  public @Nullable Column scaling() {
    return null;
  }

  @Override
  public List<Column> divisors(Dot dot) {
    if (!dot.rowScaled() || !(map instanceof UnevenMap uneven)) {
      return List.of();
    }
    if (relativeSizes == null) {
      relativeSizes = space.vector();
      double typical = facts().typicalDiagonal();
      space.write(
          Arrays.stream(uneven.rowSizes()).map(size -> size / typical).toArray(), relativeSizes);
    }
    return List.of((Column) relativeSizes);
  }

  @Override
  public Pipeline pipeline() {
    return pipeline;
  }

  @Override
  public String description() {
    return "matrix-free";
  }

  @Override
  public void multiply(Kernel kernel, List<Shift> shifts, List<List<Term>> levels) {
    for (int level = 0; level < levels.size(); level++) {
      for (Term term : levels.get(level)) {
        multiply(shifts.get(level), term);
      }
    }
  }

  private void multiply(Shift shift, Term term) {
    mapped.apply(map, term.x(), product);
    space.update(-shift.a(), term.x(), 1, product);
    space.update(-shift.b(), term.z(), 1, product);
    space.update(shift.scale(), product, 0, term.out());
  }

  @Override
  public void residual(Column b, Column x, Column t) {
    multiply(Shift.DIFFERENCE, new Term(x, b, t));
  }
}
