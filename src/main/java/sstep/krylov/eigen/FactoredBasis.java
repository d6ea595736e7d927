package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import sstep.kernel.Combination;
import sstep.kernel.Cross;
import sstep.kernel.Reduced;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.precision.Sum;

/**
 * An orthonormal basis Q that is never formed. The stored columns V are any basis; their Gram
 * matrix gives the Cholesky factor R of V = QR, and Q·z is had as V·(R⁻¹z).
 *
 * <p>With a column's amplification Γ = Σ_i ‖v_i‖·|R⁻¹_ij|, forming it errs by εΓ, and an error ε_G
 * in the Gram matrix costs ε_G·Γ² of orthogonality. In double-double the second is negligible, so
 * the loss is linear in Γ: the paper's effect, and the reason that one pass over V is enough.
 */
final class FactoredBasis {
  private final Space space;
  private final Optional<Pencil.Mass> mass;
  private final List<Vec> columns;
  private final List<Vec> images;

  /** The least R_jj, relative to the terms that cancel in it, which the Gram matrix resolves. */
  private final double resolution;

  /** Row j of the Gram matrix up to its diagonal, until {@link #factor} makes it column j of R. */
  private final DD[][] rows;

  /** The columns of R⁻¹. */
  private final double[][] inverse;

  private final double[] norms;

  /**
   * @param images with a mass matrix, a spare vector for each column that is measured at once
   */
  FactoredBasis(Pencil pencil, List<Vec> columns, List<Vec> images) {
    this.columns = columns;
    this.images = images;
    space = pencil.space();
    mass = pencil.mass();
    resolution = isWide() ? 0x1p-51 : 0x1p-25;
    rows = new DD[columns.size()][];
    inverse = new double[columns.size()][];
    norms = new double[columns.size()];
  }

  /** Whether the inner products are good to double-double; M·v is rounded, which undoes that. */
  boolean isWide() {
    return !space.precision().isUniform() && mass.isEmpty();
  }

  /** Takes the inner products of columns {@code from <= j < to} with all before. One reduction. */
  void measure(int from, int to) {
    List<Vec> fresh = columns.subList(from, to);
    Reduced reduced;
    if (mass.isPresent()) {
      for (int j = 0; j < fresh.size(); j++) {
        mass.get().multiply(fresh.get(j), images.get(j));
      }
      Cross all = Cross.of(columns.subList(0, to), images.subList(0, fresh.size()));
      reduced = space.gram(List.of(), List.of(), List.of(all));
    } else {
      reduced =
          space.gram(fresh, fresh, List.of(Cross.inGramFormat(columns.subList(0, from), fresh)));
    }
    Cross.Entries cross = reduced.crosses().get(0);
    for (int j = from; j < to; j++) {
      rows[j] = new DD[j + 1];
      for (int i = 0; i <= j; i++) {
        rows[j][i] =
            i < cross.high().length
                ? DD.ofSum(cross.high()[i][j - from], cross.low()[i][j - from])
                : reduced.gram().entry(i - from, j - from);
      }
    }
  }

  /** Takes these columns as orthonormal, in place of measuring and factoring them. */
  void trust(int from, int to) {
    for (int j = from; j < to; j++) {
      rows[j] = new DD[j + 1];
      Arrays.fill(rows[j], DD.ZERO);
      rows[j][j] = DD.ONE;
      inverse[j] = new double[j + 1];
      inverse[j][j] = 1;
      norms[j] = 1;
    }
  }

  /**
   * Factors measured column j, after those before it. An R_jj that is lost in rounding is raised to
   * that level, so it is an upper estimate.
   *
   * @return its amplification: infinite for a column of zeros, and NaN for one that overflowed
   */
  double factor(int j) {
    DD[] r = rows[j];
    norms[j] = Math.sqrt(r[j].hi());
    double[] c = new double[j + 1];
    c[j] = 1;
    for (int i = 0; i < j; i++) {
      r[i] = remainder(r[i], rows[i], r, i).divide(rows[i][i]);
      for (int l = 0; l <= i; l++) {
        c[l] -= inverse[i][l] * r[i].hi();
      }
    }
    double terms = 0;
    for (int i = 0; i <= j; i++) {
      terms += Math.abs(c[i]) * norms[i];
    }
    DD pivot = remainder(r[j], r, r, j);
    double least = resolution * terms;
    r[j] = pivot.hi() > least * least ? pivot.sqrt() : DD.of(least);
    inverse[j] = c;
    if (!Double.isFinite(terms) || terms == 0) {
      return terms == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    for (int i = 0; i <= j; i++) {
      c[i] /= r[j].hi();
    }
    return terms / r[j].hi();
  }

  private static DD remainder(DD entry, DD[] a, DD[] b, int count) {
    Sum sum = new Sum();
    sum.add(entry.hi(), entry.lo());
    for (int l = 0; l < count; l++) {
      sum.addProduct(a[l].hi(), a[l].lo(), -b[l].hi());
      sum.add(0, -a[l].hi() * b[l].lo());
    }
    return sum.value();
  }

  /** R_ij, for i ≤ j. */
  double r(int i, int j) {
    return rows[j][i].hi();
  }

  /** Stores Σ_i z[t][i]·q_{first + i} in each target t, all at once; a target may be a column. */
  void form(int first, double[][] z, List<Vec> targets) {
    int used = first + Arrays.stream(z).mapToInt(one -> one.length).max().orElse(0);
    Combination[] all = new Combination[z.length];
    for (int t = 0; t < z.length; t++) {
      double[] c = new double[used];
      for (int j = first; j < first + z[t].length; j++) {
        for (int i = 0; i <= j && z[t][j - first] != 0; i++) {
          c[i] += inverse[j][i] * z[t][j - first];
        }
      }
      all[t] = Combination.set(targets.get(t), c);
    }
    if (all.length > 0) {
      space.combine(columns.subList(0, used), all);
    }
  }

  /** Replaces column j by q_j. It must then be measured again. */
  void orthonormalise(int j) {
    form(j, new double[][] {{1}}, List.of(columns.get(j)));
  }

  /** Replaces P = VᵀAV, of the first columns, by QᵀAQ. */
  double[][] congruent(double[][] p) {
    return timesInverseTransposed(timesInverseTransposed(p));
  }

  /** (P·R⁻¹)ᵀ. */
  private double[][] timesInverseTransposed(double[][] p) {
    double[][] product = new double[p.length][p.length];
    for (int j = 0; j < p.length; j++) {
      for (int i = 0; i < p.length; i++) {
        for (int l = 0; l <= j; l++) {
          product[j][i] += p[i][l] * inverse[j][l];
        }
      }
    }
    return product;
  }
}
