package sstep.experiment.run;

import java.util.Optional;

/** Keeps each run as it finishes, and gives back those that need not be computed again. */
public interface RunStore {
  RunStore NONE =
      new RunStore() {
        @Override
        public Optional<FinishedRun> find(String identity, int number) {
          return Optional.empty();
        }

        @Override
        public void keep(FinishedRun run) {}
      };

  /** The run of this identity, which has that number in the experiment at hand. */
  Optional<FinishedRun> find(String identity, int number);

  /** Any thread may call it. */
  void keep(FinishedRun run);
}
