package sstep.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sstep.experiment.run.EigenProblem;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.krylov.eigen.EigenGoal;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/**
 * The options that say which eigenpairs to find; {@code eigs} and {@code bench --eigs} share them.
 */
final class EigsOptions {
  @Option(names = "--k", paramLabel = "K", description = "How many eigenpairs (default: 6).")
  int k = EigenGoal.DEFAULT.k();

  @Option(
      names = "--which",
      paramLabel = "END",
      description = "largest (the default), smallest, or both: half from each end. Signs count.")
  String which = "largest";

  @Option(
      names = "--mass",
      paramLabel = "M",
      description = "Solve Kx = lambda Mx, with this positive definite matrix.")
  @Nullable String mass;

  @Option(
      names = "--subspace",
      paramLabel = "N",
      description = "The Lanczos vectors held (default: 2k + 30, and at least 50).")
  @Nullable Integer subspace;

  @Option(
      names = "--check-multiplicity",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description = "Look for further copies of each eigenvalue (default: true).")
  boolean checksMultiplicity = true;

  @Option(
      names = "--inverse",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description =
          "Run on the inverse, through CG (default: where the wanted end lies near zero).")
  @Nullable Boolean inverse;

  /** With the options that the command shares with a solve. */
  EigenGoal goal(@Nullable String tolerance, int s, @Nullable Integer iterations, String seed) {
    return new EigenGoal(
        k,
        Names.choose("end of the spectrum", which, EigenGoal.Which.class),
        tolerance == null
            ? EigenGoal.DEFAULT.tolerance()
            : TypedNumbers.real("--tolerance", tolerance),
        subspace == null ? OptionalInt.empty() : OptionalInt.of(subspace),
        s,
        iterations == null ? OptionalInt.empty() : OptionalInt.of(iterations),
        TypedNumbers.whole("--seed", seed, Long.MIN_VALUE, Long.MAX_VALUE),
        checksMultiplicity,
        Optional.ofNullable(inverse));
  }

  EigenProblem.Spec spec(String matrix, NodeOptions nodes, String exchange, String partition) {
    return new EigenProblem.Spec(
        MatrixSpec.parse(matrix, Path.of("")),
        Optional.ofNullable(mass).map(named -> MatrixSpec.parse(named, Path.of(""))),
        nodes.spec(),
        Names.choose("exchange", exchange, Exchange.class),
        Names.choose("partition", partition, Partitioning.class));
  }
}
