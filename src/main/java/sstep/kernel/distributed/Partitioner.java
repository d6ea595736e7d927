package sstep.kernel.distributed;

import java.util.Optional;

/** A library that cuts graphs. */
public interface Partitioner {
  Partitioner ABSENT = (graph, parts) -> Optional.empty();

  /** The part of each node, or nothing if the library is not installed. */
  Optional<int[]> cut(NodeGraph graph, int parts);
}
