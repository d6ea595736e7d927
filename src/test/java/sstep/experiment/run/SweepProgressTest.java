package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import sstep.support.Progress;

class SweepProgressTest {
  @Test
  void reusedRunsCountAsDoneButNotForThePace() {
    List<String> shown = new ArrayList<>();
    Progress.Task task =
        new Progress.Task() {
          @Override
          public void advance(long amount) {}

          @Override
          public void status(String text) {
            shown.add(text);
          }

          @Override
          public void close() {}
        };
    AtomicLong clock = new AtomicLong();
    try (SweepProgress sweep =
        new SweepProgress((title, total) -> task, "x", 20, 100, clock::get)) {
      sweep.skip(9);
      clock.addAndGet(Duration.ofSeconds(30).toNanos());
      sweep.step();
      sweep.finish(1);
    }
    assertThat(shown)
        .startsWith("9 of 20 runs done")
        .endsWith("10 of 20 runs done, about 5 min left");
  }
}
