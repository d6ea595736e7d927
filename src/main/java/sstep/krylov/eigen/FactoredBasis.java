package sstep.krylov.eigen;

import java.util.ArrayList;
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
 * <p>With a column's amplification Γ = Σ_i ‖v_i‖·|R⁻¹_ij|, forming it errs by εΓ. Inner products in
 * fp64 cost εΓ·Γ₆₄ of orthogonality, where Γ₆₄ is the part of that sum over the columns that have
 * them. All in fp64, the loss is εΓ². With the ill-conditioned columns' Gram matrix in
 * double-double it is linear in Γ: the paper's effect, and the reason that one pass over V is
 * enough.
 */
final class FactoredBasis {
  /** Orthonormalising a column of at most this amplification leaves errors near ε. */
  static final double NEARLY_ORTHOGONAL = 8;

  /** A column that is not so after this many passes lies in the span of the others. */
  static final int MOST_PASSES = 3;

  private final Space space;
  private final double epsilon;
  private final Optional<Pencil.Product> mass;
  private final List<Vec> columns;
  private final List<Vec> images;

  /** Row j of the Gram matrix up to its diagonal, until {@link #factor} makes it column j of R. */
  private final DD[][] rows;

  /** The columns of R⁻¹. */
  private final double[][] inverse;

  private final double[] lengths;

  /** The products of the columns before this one are summed in fp64. */
  private int narrow;

  private double gamma;

  /**
   * @param mass the matrix of the inner product, unless that is the identity
   * @param images with such a matrix, spare vectors: so many columns share a reduction
   */
  FactoredBasis(Space space, Optional<Pencil.Product> mass, List<Vec> columns, List<Vec> images) {
    this.columns = columns;
    this.images = images;
    this.space = space;
    this.mass = mass;
    epsilon = RitzTolerance.epsilon(space);
    narrow = columns.size();
    rows = new DD[columns.size()][];
    inverse = new double[columns.size()][];
    lengths = new double[columns.size()];
  }

  /** Says that so many columns are nearly orthonormal, so that fp64 will do for their products. */
  void narrow(int count) {
    // M·v is rounded, which would undo a wider sum.
    narrow = space.precision().isUniform() || mass.isPresent() ? columns.size() : count;
  }

  /** Takes the inner products of columns {@code from <= j < to} with all before. One reduction. */
  void measure(int from, int to) {
    if (mass.isPresent() && to - from > images.size()) {
      measure(from, from + images.size());
      measure(from + images.size(), to);
      return;
    }
    int wide = Math.max(from, Math.min(narrow, to));
    List<Part> parts = new ArrayList<>();
    if (from < wide) {
      parts.add(new Part(0, from, Cross.of(columns.subList(0, wide), timesMass(from, wide))));
    }
    List<Vec> block = columns.subList(wide, to);
    if (wide < to) {
      parts.add(new Part(0, wide, Cross.of(columns.subList(0, narrow), block)));
      parts.add(new Part(narrow, wide, Cross.inGramFormat(columns.subList(narrow, wide), block)));
    }
    Reduced reduced = space.gram(block, block, parts.stream().map(Part::cross).toList());
    for (int j = from; j < to; j++) {
      rows[j] = new DD[j + 1];
      for (int i = wide; i <= j; i++) {
        rows[j][i] = reduced.gram().entry(i - wide, j - wide);
      }
    }
    for (int p = 0; p < parts.size(); p++) {
      store(parts.get(p), reduced.crosses().get(p));
    }
  }

  /** A rectangle of the Gram matrix, with its first row and column. */
  private record Part(int row, int column, Cross cross) {}

  private void store(Part part, Cross.Entries entries) {
    for (int i = 0; i < entries.high().length; i++) {
      for (int j = Math.max(0, part.row + i - part.column); j < entries.high()[i].length; j++) {
        rows[part.column + j][part.row + i] = DD.ofSum(entries.high()[i][j], entries.low()[i][j]);
      }
    }
  }

  private List<Vec> timesMass(int from, int to) {
    for (int j = from; j < to && mass.isPresent(); j++) {
      mass.get().apply(columns.get(j), images.get(j - from));
    }
    return mass.isPresent() ? images.subList(0, to - from) : columns.subList(from, to);
  }

  /** Takes these columns as orthonormal, in place of measuring and factoring them. */
  void trust(int from, int to) {
    for (int j = from; j < to; j++) {
      rows[j] = new DD[j + 1];
      Arrays.fill(rows[j], DD.ZERO);
      rows[j][j] = DD.ONE;
      inverse[j] = new double[j + 1];
      inverse[j][j] = 1;
      lengths[j] = 1;
    }
  }

  /**
   * Factors measured column j, after those before it. An R_jj that is lost in rounding is raised to
   * that level, so it is an upper estimate.
   *
   * @return the factor Γ·max(1, Γ₆₄) on its rounding errors: infinite for a column of zeros, and
   *     NaN for one that overflowed
   */
  double factor(int j) {
    DD[] r = rows[j];
    lengths[j] = Math.sqrt(r[j].hi());
    double[] c = new double[j + 1];
    c[j] = 1;
    for (int i = 0; i < j; i++) {
      r[i] = remainder(r[i], rows[i], r, i).divide(rows[i][i]);
      for (int l = 0; l <= i; l++) {
        c[l] -= inverse[i][l] * r[i].hi();
      }
    }
    double terms = 0;
    double narrowTerms = 0;
    for (int i = 0; i <= j; i++) {
      terms += Math.abs(c[i]) * lengths[i];
      narrowTerms = i < narrow ? terms : narrowTerms;
    }
    DD pivot = remainder(r[j], r, r, j);
    double least = 4 * epsilon * terms + Math.sqrt(8 * epsilon * terms) * Math.sqrt(narrowTerms);
    r[j] = pivot.hi() > least * least ? pivot.sqrt() : DD.of(least);
    inverse[j] = c;
    if (!Double.isFinite(terms) || terms == 0) {
      gamma = Double.POSITIVE_INFINITY;
      return terms == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    for (int i = 0; i <= j; i++) {
      c[i] /= r[j].hi();
    }
    gamma = terms / r[j].hi();
    return terms / r[j].hi() * Math.max(1, narrowTerms / r[j].hi());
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

  /** Γ of the column that was factored last. */
  double gamma() {
    return gamma;
  }

  double length(int j) {
    return lengths[j];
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

  /**
   * The same from the last three columns alone, as in Lanczos's recurrence, if the others have a
   * part below √ε in q_j; R then accounts for them. Returns whether it did so.
   */
  boolean orthonormaliseLocally(int j) {
    double[] c = inverse[j].clone();
    for (int i = 0; i < j - 2; i++) {
      if (!(Math.abs(c[i]) * lengths[i] < Math.sqrt(2 * epsilon))) {
        return false;
      }
      c[i] = 0;
    }
    space.combine(columns.subList(0, j + 1), Combination.set(columns.get(j), c));
    return true;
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
