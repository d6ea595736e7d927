package sstep.experiment.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.DescriptorFiles;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Kernels;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.FilePart;
import sstep.support.Digest;
import sstep.support.FileErrors;
import sstep.support.Json;
import sstep.support.Version;

/** Fingerprints of all that decides the results of the runs on one matrix, but for the program. */
final class RunIdentity {
  /**
   * The keys of which a run has just one value, which {@link #of} takes from the run, and those
   * that change no result. Any other key counts with its whole value, so one that is missing here
   * can cost a run again, but cannot make a wrong one be reused.
   */
  private static final Set<String> NOT_SHARED =
      Set.of(
          "name",
          "title",
          "figure",
          "matrix",
          "s",
          "basis",
          "precision",
          "rounding",
          "summation",
          "subnormals",
          "classical",
          "baselines",
          "start",
          "rhs",
          "solution",
          "initial",
          "equilibrate",
          "seed",
          "interval",
          "repeats",
          "preconditioner",
          "adaptive",
          "replacement",
          "scheme",
          "k",
          "which",
          "subspace",
          "methods",
          "parameters");

  private final StudiedMatrix studied;
  private final String shared;

  RunIdentity(StudiedMatrix studied, String checksum) {
    this.studied = studied;
    Descriptor descriptor = studied.descriptor();
    Map<String, @Nullable Object> keys = Descriptors.resolved(descriptor);
    keys.keySet().removeAll(NOT_SHARED);
    boolean portable = descriptor.kernels() == Kernels.REFERENCE;
    shared =
        new Digest()
            .add(checksum)
            .add(Json.compact(DescriptorFiles.replaced(keys, path -> content(path, descriptor))))
            .add(descriptor.vectorKey())
            .add(studied.extent().toString())
            .add(portable ? "" : Version.jvm() + Version.platform())
            .text();
  }

  /** Vectors count by their entries, so a file may move but not change. */
  String of(Run run) {
    Run.Input input = run.input();
    VectorSpec any = VectorSpec.Named.ZERO;
    String initial = studied.descriptor().initialLabel(input.initial());
    Digest digest =
        new Digest()
            .add(shared)
            .add(run.matrix())
            .add(run.variant().toString())
            .add(run.variant().file().map(file -> file.script().text()).orElse(""))
            .add(run.preconditioner().label())
            .add(
                new Run.Input(any, input.seed(), any, input.equilibrate(), input.target())
                    .toString())
            .add(input.vector().label())
            .add(initial)
            .add(run.repeat());
    Arrays.stream(studied.vector(run).values()).forEach(digest::add);
    // A guess that is not saved follows from its name and the seed.
    Arrays.stream(studied.vectorsToSave().getOrDefault("initial " + initial, new double[0]))
        .forEach(digest::add);
    return digest.text();
  }

  private static String content(Path path, Descriptor descriptor) {
    Digest digest = new Digest();
    for (Path own : DescriptorFiles.forEachMatrix(path, descriptor)) {
      FilePart part = FilePart.of(own);
      digest.add(part.name());
      try {
        for (Path file : part.files()) {
          digest.add(file);
        }
      } catch (IOException e) {
        throw FileErrors.cannot("read", own, e);
      }
      // A pipe cannot be read again, so its runs are never taken for earlier ones.
      if (Files.exists(part.file()) && !Files.isRegularFile(part.file())) {
        digest.add(System.nanoTime());
      }
    }
    return digest.text();
  }
}
