package sstep.experiment.descriptor;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sstep.krylov.eigen.EigenGoal.Which;
import sstep.support.TypedNumbers;

/**
 * What a run of {@code method: eigs} looks for.
 *
 * @param subspace the most Lanczos vectors; absent for the eigensolver's own choice
 */
public record EigenTarget(int k, Which which, Optional<Integer> subspace) {
  /** How many of the k come from the bottom of the spectrum. */
  public int fromBottom() {
    return which == Which.SMALLEST ? k : which == Which.BOTH ? k / 2 : 0;
  }

  static List<EigenTarget> cross(
      List<Integer> ks, List<Which> ends, List<Optional<Integer>> subspaces, Origin origin) {
    if ((double) ks.size() * ends.size() * subspaces.size() > Limits.RUNS) {
      throw Limits.tooManyRuns("k, which and subspace cross to over 10,000 values", origin);
    }
    return ends.stream()
        .flatMap(
            which ->
                ks.stream().flatMap(k -> subspaces.stream().map(m -> new EigenTarget(k, which, m))))
        .toList();
  }

  /** The values that one of the three keys has in an experiment. */
  static <T> Function<Descriptor, List<T>> values(Function<EigenTarget, T> key) {
    return descriptor -> descriptor.targets().stream().map(key).distinct().toList();
  }

  static Codec<List<Optional<Integer>>> subspaceCodec() {
    return Codec.<Optional<Integer>>single(
            (key, text) ->
                text.strip().equalsIgnoreCase("auto")
                    ? Optional.empty()
                    : Optional.of((int) TypedNumbers.whole(key, text, 2, Integer.MAX_VALUE - 1)),
            size -> size.isPresent() ? size.get() : "auto",
            Schema.anyOf(Schema.type("integer"), Schema.oneOf(List.of("auto"))))
        .list();
  }
}
