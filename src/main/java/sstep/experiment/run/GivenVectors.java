package sstep.experiment.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.VectorSpec;
import sstep.kernel.RandomEntries;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Notices;
import sstep.support.Progress;

/** The descriptor's vectors for one matrix. They are read before any run, and each only once. */
final class GivenVectors {
  private final Descriptor descriptor;
  private final String matrix;
  private final Map<String, double[]> saved;
  private final Notices notices;
  private final Progress progress;
  private final Map<Run.Input, GivenVector> vectors = new HashMap<>();
  private final Map<Run.Input, GivenVector> guesses = new HashMap<>();
  private final Map<String, double[]> toSave = new LinkedHashMap<>();

  /**
   * Makes them all.
   *
   * @param matrix the label that stands for {@code {matrix}} in a file's name
   * @param saved what {@link #toSave} gave when a result folder was written
   */
  GivenVectors(
      Descriptor descriptor,
      String matrix,
      Function<Run.Input, SymmetricMatrix> matrices,
      Map<String, double[]> saved,
      Notices notices,
      Progress progress) {
    this.descriptor = descriptor;
    this.matrix = matrix;
    this.saved = saved;
    this.notices = notices;
    this.progress = progress;
    for (Run.Input input : Run.inputs(descriptor)) {
      SymmetricMatrix a = matrices.apply(input);
      String label = descriptor.vectors().size() > 1 ? descriptor.label(input.vector()) : "";
      if (input.equilibrate() && input.vector() == VectorSpec.Named.EIGEN_EQUAL) {
        label = "eigen-equal, equilibrated";
      }
      vectors.put(input, make(label, input.vector(), input.seed(), a));
      if (descriptor.method() == Method.CG) {
        // With the same seed, a random guess would be the random solution.
        long seed = RandomEntries.bits(input.seed(), Long.MIN_VALUE);
        String guess = "initial " + descriptor.initialLabel(input.initial());
        guesses.put(input, make(guess, input.initial(), seed, a));
      }
    }
  }

  /** A vector that is saved does not depend on the seed. */
  private GivenVector make(String label, VectorSpec spec, long seed, SymmetricMatrix a) {
    GivenVector vector =
        new GivenVector(
            descriptor.method(),
            spec instanceof VectorSpec.File file ? new VectorSpec.File(file.of(matrix)) : spec,
            seed,
            a,
            toSave.getOrDefault(label, saved.get(label)),
            notices,
            progress);
    Optional.ofNullable(vector.toSave()).ifPresent(values -> toSave.put(label, values));
    return vector;
  }

  /** The start vector, b or x*. */
  GivenVector vector(Run.Input input) {
    return Objects.requireNonNull(vectors.get(input));
  }

  GivenVector guess(Run.Input input) {
    return Objects.requireNonNull(guesses.get(input));
  }

  /** The vectors that the manifest cannot make again; the label of the only one is "". */
  Map<String, double[]> toSave() {
    return toSave;
  }
}
