package sstep.preconditioner.multigrid;

import java.util.ArrayList;
import java.util.List;
import sstep.kernel.Workers;
import sstep.kernel.distributed.AllToAll;
import sstep.kernel.distributed.NodeNumbers;
import sstep.matrix.SendBuffer;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;

/** Adds up the terms of PᵀAP. Those in the rows of ghosts go to their owners. */
final class CoarseMatrix {
  private final NodeNumbers nodes;
  private final int tile;
  private final int width;
  private final Workers workers;

  /** For nodes of {@code width} tile rows. They gain the ghosts that other ranks' terms reach. */
  CoarseMatrix(NodeNumbers nodes, int tile, int width, Workers workers) {
    this.nodes = nodes;
    this.tile = tile;
    this.width = width;
    this.workers = workers;
  }

  /** Collective. The own nodes' rows of the sum of all ranks' terms. */
  Sparse assemble(List<Sparse> ownTerms) {
    List<Sparse> terms = new ArrayList<>(ownTerms);
    if (nodes.network().size() > 1) {
      for (SendBuffer received : new AllToAll(nodes.network()).exchange(ghostRows(terms))) {
        if (received.hasNext()) {
          terms.add(term(received));
        }
      }
    }
    return sum(terms, 0, nodes.own() * width);
  }

  /** For each owner, its nodes in ascending order, each with its rows. */
  private SendBuffer[] ghostRows(List<Sparse> terms) {
    Sparse rows = sum(terms, nodes.own() * width, nodes.known() * width);
    SendBuffer[] outgoing = SendBuffer.forEach(nodes.network().size());
    for (int ghost : nodes.ghostsInGlobalOrder()) {
      SendBuffer buffer = outgoing[nodes.owner(ghost)];
      buffer.add(nodes.global(ghost));
      RowTransfer.write(rows, (ghost - nodes.own()) * width, width, nodes, width, buffer);
    }
    return outgoing;
  }

  private Sparse term(SendBuffer received) {
    Sparse term = new Sparse(tile, nodes.own() * width, 0);
    while (received.hasNext()) {
      int row = nodes.local((int) received.next()) * width;
      while (term.rows < row) {
        term.endRow(term.entries());
      }
      RowTransfer.read(received, width, nodes::local, width, term);
    }
    return term;
  }

  /** Rows {@code first <= i < end} of the sum, numbered from 0. */
  private Sparse sum(List<Sparse> terms, int first, int end) {
    long entries = terms.stream().mapToLong(Sparse::entries).sum();
    RowSum[] sums = new RowSum[workers.size()];
    return Sparse.build(
        tile,
        Cuts.of(end - first, entries * tile),
        workers,
        (from, to, piece, part) -> {
          sums[part] = sums[part] == null ? new RowSum(tile, nodes.known() * width) : sums[part];
          addRows(terms, first + from, first + to, sums[part], piece);
        });
  }

  private static void addRows(List<Sparse> terms, int from, int to, RowSum sum, Sparse piece) {
    Sparse[] near = new Sparse[terms.size()];
    int count = 0;
    for (Sparse term : terms) {
      if (term.entriesIn(from, to) > 0) {
        near[count++] = term;
      }
    }
    for (int i = from; i < to; i++) {
      for (int k = 0; k < count; k++) {
        if (i >= near[k].first && i - near[k].first < near[k].rows) {
          sum.addRow(near[k], i - near[k].first);
        }
      }
      sum.moveTo(piece);
    }
  }
}
