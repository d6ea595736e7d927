package sstep.factor;

import static sstep.factor.order.EliminationTree.NONE;
import static sstep.kernel.fast.DenseLoops.QUAD;
import static sstep.kernel.fast.DenseLoops.STRIP;

import java.util.Arrays;
import sstep.kernel.Workers;
import sstep.kernel.fast.DenseLoops;

/**
 * The triangular solves. Each supernode has a piece of a work vector, with a place for every row of
 * its front. Going up the tree it adds its children's pieces to its own; going down it reads its
 * parent's. So no two threads write to one place, and the order of every sum is fixed.
 */
final class Substitution {
  /** What is applied between L⁻¹ and L⁻ᵀ. */
  enum Diagonal {
    /** D⁻¹, with 0 for a null pivot. */
    INVERSE,
    /** |D|⁻¹, with 1 for a null pivot or a pair. */
    POSITIVE_INVERSE,
    /** The square root of D⁻¹. */
    INVERSE_ROOT
  }

  /** A supernode's fixed cost, and that of each of its rows, in entries of L. */
  private static final double PER_SUPERNODE = 200;

  private static final double PER_ROW = 8;

  private final Supernodes tree;
  private final FactorBlock[] blocks;
  private final DenseLoops loops;
  private final Workers workers;
  private final Subtrees shares;

  /** Where each supernode's piece starts, and the length of the work vector, for one vector. */
  private final int[] piece;

  private int length;
  private double entries;
  private double[] work = {};

  Substitution(Supernodes tree, FactorBlock[] blocks, DenseLoops loops, Workers workers) {
    this.tree = tree;
    this.blocks = blocks;
    this.loops = loops;
    this.workers = workers;
    shares = Subtrees.of(tree, this::cost, workers.size(), 1);
    piece = new int[blocks.length];
    for (int s : shares.top()) {
      piece[s] = length;
      length += size(s);
    }
    int[] ofChildren = new int[blocks.length];
    for (Subtrees.Range range : shares.ranges()) {
      entries += range.cost();
      place(range, ofChildren);
    }
  }

  /**
   * Puts each piece after its parent's and its earlier siblings'. Later subtrees reuse the places
   * of earlier ones, so the pieces stay in the cache.
   */
  private void place(Subtrees.Range range, int[] ofChildren) {
    int ofRoots = length;
    for (int s = range.from(); s < range.to(); s++) {
      if (range.holds(tree.parent[s])) {
        piece[s] = ofChildren[tree.parent[s]];
        ofChildren[tree.parent[s]] += size(s);
      } else {
        piece[s] = ofRoots;
        ofRoots += size(s);
      }
    }
    for (int s = range.to() - 1; s >= range.from(); s--) {
      if (range.holds(tree.parent[s])) {
        piece[s] += piece[tree.parent[s]] + size(tree.parent[s]);
      }
      length = Math.max(length, Math.addExact(piece[s], size(s)));
    }
  }

  private int size(int s) {
    return STRIP * Front.strips(blocks[s].rows);
  }

  private double cost(int s) {
    int rows = blocks[s].rows;
    return PER_SUPERNODE
        + PER_ROW * rows
        + (double) FactorBlock.doubles(rows, blocks[s].pivotRows.length);
  }

  /** Applies L⁻¹ if {@code lower}, the diagonal, and L⁻ᵀ if {@code upper}, to at most 4 vectors. */
  void run(double[][] x, boolean lower, Diagonal diagonal, boolean upper) {
    Pass pass = new Pass(x, lower, diagonal);
    if (lower) {
      workers.forEach(shares.ranges().size(), (index, part) -> pass.up(shares.ranges().get(index)));
      for (int s : shares.top()) {
        pass.up(s);
      }
    }
    if (upper) {
      for (int k = shares.top().length - 1; k >= 0; k--) {
        pass.down(shares.top()[k]);
      }
      workers.forEach(
          shares.ranges().size(), (index, part) -> pass.down(shares.ranges().get(index)));
    }
  }

  private final class Pass {
    private final double[][] x;
    private final boolean lower;
    private final Diagonal diagonal;
    private final int width;
    private final double[] v;

    Pass(double[][] x, boolean lower, Diagonal diagonal) {
      this.x = x;
      this.lower = lower;
      this.diagonal = diagonal;
      width = x.length == 1 ? 1 : QUAD;
      if (width == QUAD) {
        loops.expectSolves(4 * entries);
      }
      int needed = Math.multiplyExact(width, length);
      work = work.length < needed ? new double[needed] : work;
      v = work;
    }

    void up(Subtrees.Range range) {
      for (int s = range.from(); s < range.to(); s++) {
        up(s);
      }
    }

    void down(Subtrees.Range range) {
      for (int s = range.to() - 1; s >= range.from(); s--) {
        down(s);
      }
    }

    void up(int s) {
      FactorBlock block = blocks[s];
      int at = width * piece[s];
      load(s, true);
      for (int child = tree.firstChild[s]; child != NONE; child = tree.nextSibling[child]) {
        addToParent(blocks[child].inParent, below(child), at);
      }
      block.solveLower(loops, v, at, width);
      applyDiagonal(block, at);
      store(block, at, false);
    }

    void down(int s) {
      FactorBlock block = blocks[s];
      int at = width * piece[s];
      load(s, false);
      if (!lower) {
        applyDiagonal(block, at);
      }
      if (tree.parent[s] != NONE) {
        readFromParent(block.inParent, below(s), width * piece[tree.parent[s]]);
      }
      block.solveUpper(loops, v, at, width);
      store(block, at, true);
    }

    /** Where a piece has the rows below its pivots. */
    private int below(int s) {
      return width * (piece[s] + blocks[s].pivotRows.length);
    }

    private void load(int s, boolean scaled) {
      int at = width * piece[s];
      Arrays.fill(v, at, at + width * size(s), 0);
      FactorBlock block = blocks[s];
      int[] rows = block.pivotRows;
      for (int lane = 0; lane < x.length; lane++) {
        double[] from = x[lane];
        for (int i = 0; i < rows.length; i++) {
          v[at + width * i + lane] = scaled ? from[rows[i]] * block.scale(i) : from[rows[i]];
        }
      }
    }

    private void store(FactorBlock block, int at, boolean scaled) {
      int[] rows = block.pivotRows;
      for (int lane = 0; lane < x.length; lane++) {
        double[] to = x[lane];
        for (int i = 0; i < rows.length; i++) {
          double value = v[at + width * i + lane];
          to[rows[i]] = scaled ? value * block.scale(i) : value;
        }
      }
    }

    private void addToParent(int[] rows, int own, int parent) {
      if (width == 1) {
        for (int i = 0; i < rows.length; i++) {
          v[parent + rows[i]] += v[own + i];
        }
        return;
      }
      for (int i = 0; i < rows.length; i++) {
        int to = parent + QUAD * rows[i];
        int from = own + QUAD * i;
        v[to] += v[from];
        v[to + 1] += v[from + 1];
        v[to + 2] += v[from + 2];
        v[to + 3] += v[from + 3];
      }
    }

    private void readFromParent(int[] rows, int own, int parent) {
      if (width == 1) {
        for (int i = 0; i < rows.length; i++) {
          v[own + i] = v[parent + rows[i]];
        }
        return;
      }
      for (int i = 0; i < rows.length; i++) {
        int from = parent + QUAD * rows[i];
        int to = own + QUAD * i;
        v[to] = v[from];
        v[to + 1] = v[from + 1];
        v[to + 2] = v[from + 2];
        v[to + 3] = v[from + 3];
      }
    }

    private void applyDiagonal(FactorBlock block, int at) {
      int i = 0;
      while (i < block.pivotRows.length) {
        int k = at + width * i;
        if (block.coupling(i) == 0) {
          double factor = factor(block.inverse(i));
          for (int lane = 0; lane < width; lane++) {
            v[k + lane] *= factor;
          }
          i++;
        } else {
          for (int lane = 0; lane < width && diagonal == Diagonal.INVERSE; lane++) {
            double first = v[k + lane];
            double second = v[k + width + lane];
            v[k + lane] = block.inverse(i) * first + block.coupling(i) * second;
            v[k + width + lane] = block.coupling(i) * first + block.inverse(i + 1) * second;
          }
          i += 2;
        }
      }
    }

    private double factor(double inverse) {
      return switch (diagonal) {
        case INVERSE -> inverse;
        case POSITIVE_INVERSE -> inverse == 0 ? 1 : Math.abs(inverse);
        case INVERSE_ROOT -> Math.sqrt(inverse);
      };
    }
  }
}
