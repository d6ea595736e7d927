package sstep.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sstep.experiment.descriptor.NearNullSpec;
import sstep.preconditioner.NearNullSpace;
import sstep.support.TypedNumbers;
import sstep.support.TypedPaths;

/** What multigrid may be told of a matrix's nodes. */
final class NodeOptions {
  @Option(
      names = "--block-size",
      paramLabel = "N",
      description = "For amg: the consecutive rows that belong to one node.")
  @Nullable String blockSize;

  @Option(
      names = "--coordinates",
      paramLabel = "FILE",
      description = "For amg on elasticity: a row for each node, with x, y and perhaps z.")
  @Nullable String coordinates;

  @Option(
      names = "--near-null-space",
      paramLabel = "FILE",
      description = "For amg: the vectors that A nearly annihilates, as columns.")
  @Nullable String nearNullSpace;

  NearNullSpec spec() {
    return new NearNullSpec(
        Optional.ofNullable(blockSize)
            .map(size -> (int) TypedNumbers.whole("--block-size", size, 1, NearNullSpace.MOST)),
        Optional.ofNullable(coordinates).map(file -> TypedPaths.resolve(file, Path.of(""))),
        Optional.ofNullable(nearNullSpace).map(file -> TypedPaths.resolve(file, Path.of(""))));
  }
}
