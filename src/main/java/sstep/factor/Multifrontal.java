package sstep.factor;

import static sstep.factor.order.EliminationTree.NONE;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sstep.kernel.Workers;
import sstep.kernel.fast.DenseLoops;
import sstep.matrix.MatrixSource;

/**
 * One numeric factorisation. Each supernode's front is assembled from the matrix's rows and its
 * children's contributions, and eliminated. Threads take whole subtrees, and then share each of the
 * large fronts above them. A front's arithmetic is the same whoever does it.
 */
final class Multifrontal {
  /** The longest array of L. The heap need not have one free stretch for the whole factor. */
  private static final int MOST_SLAB = 1 << 23;

  /** A front's fixed cost, and that of assembling an entry, in operations of the dense product. */
  private static final double PER_FRONT = 3e4;

  private static final double PER_ENTRY = 50;

  /** Threads that share a front assemble it alone and wait at each panel. */
  private static final double SHARED_EFFICIENCY = 0.6;

  private final Supernodes tree;
  private final ScaledSum matrix;
  private final DenseLoops loops;
  private final @Nullable Contribution[] contributions;

  /** Each supernode's part of the factor; empty if only the pivots are wanted. */
  final FactorBlock[] blocks;

  final PivotTally pivots = new PivotTally();

  Multifrontal(
      Supernodes tree, ScaledSum matrix, DenseLoops loops, Workers workers, boolean keepsFactor) {
    this.tree = tree;
    this.matrix = matrix;
    this.loops = loops;
    contributions = new Contribution[tree.count()];
    blocks = new FactorBlock[keepsFactor ? tree.count() : 0];
    int threads = workers.size();
    Subtrees shares = Subtrees.of(tree, this::cost, threads, 1 + SHARED_EFFICIENCY * (threads - 1));
    Assembler[] assemblers = new Assembler[threads];
    Arrays.setAll(assemblers, part -> new Assembler());
    workers.forEach(
        shares.ranges().size(),
        (index, part) -> assemblers[part].eliminate(shares.ranges().get(index).all(), Workers.ONE));
    assemblers[0].eliminate(shares.top(), workers);
    for (Assembler assembler : assemblers) {
      pivots.add(assembler.tally);
    }
  }

  private double cost(int s) {
    double rows = tree.rows(s);
    double below = rows - tree.pivots(s);
    return PER_FRONT
        + PER_ENTRY * rows * rows / 2
        + (rows * rows * rows - below * below * below) / 3;
  }

  /** The most doubles of contributions that wait at once, as these supernodes are eliminated. */
  static long stackDoubles(Supernodes tree, int[] supernodes) {
    int[] waiting = new int[supernodes.length];
    int count = 0;
    long height = 0;
    long peak = 0;
    for (int s : supernodes) {
      for (; count > 0 && tree.parent[waiting[count - 1]] == s; count--) {
        height -= contributionDoubles(tree, waiting[count - 1]);
      }
      if (isStacked(tree, s, supernodes)) {
        waiting[count++] = s;
        height += contributionDoubles(tree, s);
        peak = Math.max(peak, height);
      }
    }
    return peak;
  }

  private static long contributionDoubles(Supernodes tree, int s) {
    return Contribution.doubles(tree.rows(s), tree.pivots(s));
  }

  /** A contribution to a front beyond these supernodes must outlive their stack. */
  private static boolean isStacked(Supernodes tree, int s, int[] supernodes) {
    return tree.parent[s] != NONE && tree.parent[s] <= supernodes[supernodes.length - 1];
  }

  /** One thread's work and its arrays. Where delayed pivots outgrow the plan, it allocates more. */
  private final class Assembler {
    final PivotTally tally = new PivotTally();
    private final Front front = new Front(loops);

    /** The row in the present front of each position that it has. */
    private int[] local = {};

    private double[] stack = {};
    private int stackUsed;
    private double[] slab = {};
    private int slabUsed;
    private long stillToStore;

    void eliminate(int[] supernodes, Workers workers) {
      int mostRows = 0;
      stillToStore = 0;
      for (int s : supernodes) {
        mostRows = Math.max(mostRows, tree.rows(s));
        stillToStore += FactorBlock.doubles(tree.rows(s), tree.pivots(s));
      }
      front.reserve(mostRows);
      int stackLength = (int) Math.min(stackDoubles(tree, supernodes), MatrixSource.MOST_ROWS);
      stack = stack.length < stackLength ? new double[stackLength] : stack;
      local = local.length == 0 ? new int[tree.rowAt.length] : local;
      for (int s : supernodes) {
        assemble(s);
        int done = front.eliminate(workers);
        keepFactor(s, done);
        passUp(s, done, isStacked(tree, s, supernodes));
      }
    }

    /** Delayed rows come first, so that each child's rows keep their order. */
    private void assemble(int s) {
      int delayed = 0;
      for (int child = tree.firstChild[s]; child != NONE; child = tree.nextSibling[child]) {
        delayed += contribution(child).delayed;
      }
      front.clear(delayed + tree.rows(s), delayed + tree.pivots(s), negligible(s));
      int at = 0;
      for (int child = tree.firstChild[s]; child != NONE; child = tree.nextSibling[child]) {
        Contribution from = contribution(child);
        System.arraycopy(from.positions, 0, front.positions, at, from.delayed);
        at += from.delayed;
      }
      tree.listRows(s, front.positions, at);
      locate(front.rows);
      for (ScaledSum.Summand summand : matrix.summands) {
        for (int c = delayed; c < front.complete; c++) {
          addColumn(summand, c);
        }
      }
      for (int child = tree.firstChild[s]; child != NONE; child = tree.nextSibling[child]) {
        addContribution(child);
      }
    }

    /** A pivot's rounding error grows about as the root of the number of rows that it sums over. */
    private double negligible(int s) {
      return 4 * Math.ulp(1.0) * Math.sqrt(tree.rowsInSubtree(s));
    }

    private Contribution contribution(int s) {
      return Objects.requireNonNull(contributions[s]);
    }

    private void locate(int rows) {
      for (int r = 0; r < rows; r++) {
        local[front.positions[r]] = r;
      }
    }

    private void addColumn(ScaledSum.Summand summand, int c) {
      int own = front.positions[c];
      int row = tree.rowAt[own];
      int[] columns = summand.matrix().columns();
      double[] values = summand.matrix().values();
      int[] start = summand.matrix().rowStart();
      double[] scale = matrix.scale;
      double rowScale = scale[row];
      double coefficient = summand.coefficient();
      for (int k = start[row], end = start[row + 1]; k < end; k++) {
        int position = tree.positionOf[columns[k]];
        if (position >= own) {
          int r = local[position];
          if (r >= front.rows || front.positions[r] != position) {
            throw new IllegalArgumentException("an entry lies outside the analysed pattern");
          }
          front.entries[Front.at(r, c)] += coefficient * values[k] * rowScale * scale[columns[k]];
        }
      }
    }

    private void addContribution(int child) {
      Contribution from = contribution(child);
      contributions[child] = null;
      int[] rows = from.positions;
      for (int r = 0; r < rows.length; r++) {
        rows[r] = local[rows[r]];
      }
      from.addTo(front, rows);
      if (from.entries == stack) {
        stackUsed = Math.min(stackUsed, from.start);
      }
      if (blocks.length > 0) {
        blocks[child].inParent = rows;
      }
    }

    private void keepFactor(int s, int done) {
      int[] pivotRows = new int[done];
      for (int i = 0; i < done; i++) {
        pivotRows[i] = tree.rowAt[front.positions[i]];
      }
      tally.add(front, pivotRows);
      if (blocks.length == 0) {
        return;
      }
      if (front.isPermuted) {
        followPivoting(s);
      }
      int length = (int) FactorBlock.doubles(front.rows, done);
      if (length > slab.length - slabUsed) {
        slab = new double[(int) Math.max(length, Math.min(stillToStore, MOST_SLAB))];
        slabUsed = 0;
      }
      blocks[s] = new FactorBlock(front, pivotRows, matrix.scale, slab, slabUsed);
      slabUsed += length;
      stillToStore -= FactorBlock.doubles(tree.rows(s), tree.pivots(s));
    }

    /** Tells the children where pivoting has moved their rows. */
    private void followPivoting(int s) {
      int[] moved = new int[front.rows];
      for (int r = 0; r < front.rows; r++) {
        moved[local[front.positions[r]]] = r;
      }
      for (int child = tree.firstChild[s]; child != NONE; child = tree.nextSibling[child]) {
        int[] rows = blocks[child].inParent;
        Arrays.setAll(rows, r -> moved[rows[r]]);
      }
    }

    private void passUp(int s, int done, boolean stacked) {
      if (tree.parent[s] == NONE) {
        if (done < front.rows) {
          throw new IllegalStateException("a root's front always has a stable pivot");
        }
        return;
      }
      int length = (int) Contribution.doubles(front.rows, done);
      if (stacked && length <= stack.length - stackUsed) {
        contributions[s] = new Contribution(front, done, stack, stackUsed);
        stackUsed += length;
      } else {
        contributions[s] = new Contribution(front, done, new double[length], 0);
      }
    }
  }
}
