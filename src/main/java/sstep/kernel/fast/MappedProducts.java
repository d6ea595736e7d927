package sstep.kernel.fast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Dot;
import sstep.kernel.LinearMap;
import sstep.kernel.MappedVectors;
import sstep.kernel.MatrixFacts;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** Products with a matrix-free operator, which runs on the calling thread and on whole vectors. */
final class MappedProducts implements Products {
  private final LinearMap map;
  private final Space space;
  private final MappedVectors mapped;
  private final Vec product;
  private final Pipeline pipeline;

  MappedProducts(LinearMap map, Space space, Tiling tiling, Team team) {
    this.map = map;
    this.space = space;
    mapped = new MappedVectors(space);
    product = space.vector();
    pipeline = new Pipeline(Layout.withoutEntries(tiling, team), team);
  }

  @Override
  public MatrixFacts facts() {
    return MatrixFacts.WITHOUT_ENTRIES;
  }

  @Override
  public @Nullable Column scaling() {
    return null;
  }

  @Override
  public List<Column> divisors(Dot dot) {
    return List.of();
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
