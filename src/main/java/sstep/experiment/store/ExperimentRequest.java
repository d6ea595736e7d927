package sstep.experiment.store;

import java.util.Map;
import java.util.Optional;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.run.Experiment;
import sstep.experiment.run.Results;
import sstep.experiment.run.RunStore;
import sstep.io.collection.MatrixLocator;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * An experiment that the command line asks for.
 *
 * @param source where it came from, for messages
 * @param replayed the result folder whose manifest it is, if it comes unchanged from one
 */
public record ExperimentRequest(
    Descriptor descriptor, String source, Optional<ResultFolder> replayed) {
  public Results run(MatrixLocator locator, Notices notices, Progress progress) {
    return run(locator, notices, progress, RunStore.NONE);
  }

  public Results run(MatrixLocator locator, Notices notices, Progress progress, RunStore store) {
    return Experiment.run(
        descriptor,
        locator,
        notices,
        progress,
        replayed.map(folder -> folder.vectors(notices)).orElse(Map.of()),
        store);
  }
}
