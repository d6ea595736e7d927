package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void theCallerDoesANewKindOfJobAlone() {
    assertThat(threadsOfAJob(Duration.ofHours(1), Duration.ofMillis(100)))
        .containsExactly(Thread.currentThread());
  }

  @Test
  void theOthersJoinAJobThatOutlastsThat() {
    assertThat(threadsOfAJob(Duration.ofMillis(500), Duration.ofMinutes(1))).hasSize(2);
  }

  /** Each of two tasks waits so long for the other to begin. */
  private static Set<Thread> threadsOfAJob(Duration alone, Duration patience) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountDownLatch begun = new CountDownLatch(2);
    try (Team team = new Team(2, alone.toNanos())) {
      team.forEach(
          2,
          (index, part) -> {
            threads.add(Thread.currentThread());
            begun.countDown();
            try {
              begun.await(patience.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
              throw new AssertionError(e);
            }
          });
    }
    assertThat(begun.getCount()).isZero();
    return threads;
  }
}
