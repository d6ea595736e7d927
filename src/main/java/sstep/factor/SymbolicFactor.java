package sstep.factor;

import java.util.List;
import sstep.factor.ScaledSum.Summand;
import sstep.factor.order.EliminationTree;
import sstep.factor.order.Orderings;
import sstep.factor.order.Supervariables;
import sstep.kernel.Workers;
import sstep.kernel.fast.DenseLoops;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Memory;

/**
 * An order of elimination for a pattern, and what its factor will cost. It serves any values on
 * that pattern. The counts are exact unless pivots are delayed, which a semidefinite matrix never
 * needs.
 */
public final class SymbolicFactor {
  /** A supernode's objects and the headers of its arrays. */
  private static final double BYTES_PER_SUPERNODE = 160;

  /** The permutation, the scaling and the list of pivots. */
  private static final double BYTES_PER_ROW = 48;

  /** Its place in the parent's front, and its share of the lists of rows and of a solve's work. */
  private static final double BYTES_PER_FRONT_ROW = 16;

  private final EliminationTree order;
  private final Supernodes tree;
  private final DenseLoops loops;
  private long stored;
  private double factorBytes;
  private final double workBytes;

  private SymbolicFactor(EliminationTree order, DenseLoops loops) {
    this.order = order;
    this.loops = loops;
    tree = new Supernodes(order);
    int mostRows = 0;
    for (int s = 0; s < tree.count(); s++) {
      mostRows = Math.max(mostRows, tree.rows(s));
      stored += FactorBlock.doubles(tree.rows(s), tree.pivots(s));
      factorBytes += BYTES_PER_SUPERNODE + BYTES_PER_FRONT_ROW * tree.rows(s);
    }
    factorBytes += 8.0 * (double) stored + BYTES_PER_ROW * tree.rowAt.length;
    long stack = Multifrontal.stackDoubles(tree, new Subtrees.Range(0, tree.count(), 0).all());
    // Twice what one thread needs. More threads have smaller subtrees, and so need little more.
    workBytes = 2 * 8 * (Front.doubles(mostRows) + (double) stack);
  }

  /** Analyses the pattern that holds all these matrices' entries, and the diagonal. */
  public static SymbolicFactor of(SymmetricMatrix... matrices) {
    DenseLoops loops = DenseLoops.fastest();
    // The JIT has a core to itself during the ordering, so it starts on a guess: a plane mesh's.
    double nonzeros = matrices[0].nonzeros();
    loops.expectFactorisation(nonzeros * Math.sqrt(nonzeros));
    return new SymbolicFactor(Orderings.best(Supervariables.of(matrices)), loops);
  }

  /** The same without METIS and fused products, so that every machine gets the same bits. */
  public static SymbolicFactor portable(SymmetricMatrix... matrices) {
    return new SymbolicFactor(
        Orderings.minimumDegree(Supervariables.of(matrices)), DenseLoops.PORTABLE);
  }

  /** The name of the method that gave the order. */
  public String ordering() {
    return order.ordering();
  }

  /** The nonzeros of L, with the diagonal. */
  public long entries() {
    return order.entries();
  }

  /** The numbers that the factor stores, with the zeros that fill its dense blocks. */
  public long storedEntries() {
    return stored;
  }

  /** The additions and multiplications of one factorisation, without those on stored zeros. */
  public double operations() {
    return order.operations();
  }

  /** The bytes of a factor, and of the workspace that makes it. */
  public double bytes() {
    return factorBytes + workBytes;
  }

  /** Whether a matrix lies within the pattern. */
  public boolean covers(SymmetricMatrix matrix) {
    return order.graph().covers(matrix);
  }

  /** Factors A, or throws an input error if the heap cannot hold the factor. */
  public Ldlt factor(SymmetricMatrix a, Workers workers) {
    return factor(List.of(new Summand(1, a)), workers);
  }

  /** The same for K + cM. */
  public Ldlt factor(SymmetricMatrix k, double c, SymmetricMatrix m, Workers workers) {
    return factor(sum(k, c, m), workers);
  }

  /** The inertia of K + cM. It needs only the workspace, for it keeps no factor. */
  public Inertia inertia(SymmetricMatrix k, double c, SymmetricMatrix m, Workers workers) {
    prepare(workBytes);
    return new Multifrontal(tree, new ScaledSum(sum(k, c, m)), loops, workers, false)
        .pivots.inertia();
  }

  private static List<Summand> sum(SymmetricMatrix k, double c, SymmetricMatrix m) {
    return c == 0 ? List.of(new Summand(1, k)) : List.of(new Summand(1, k), new Summand(c, m));
  }

  private Ldlt factor(List<Summand> summands, Workers workers) {
    prepare(bytes());
    Multifrontal made = new Multifrontal(tree, new ScaledSum(summands), loops, workers, true);
    return new Ldlt(made.pivots, new Substitution(tree, made.blocks, loops, workers));
  }

  private void prepare(double bytes) {
    Memory.require(bytes, "a factor with " + entries() + " entries");
    loops.expectFactorisation(operations());
    tree.findRows();
  }
}
