package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.matrix.model.DelaunayMesh;

class ScheduleTest {
  /**
   * Planes of 100² rows and 20 stages overflow the cache, so that case runs in strips. With 60²
   * rows and up to three stages, pairs of threads meet; a slow part moves the place where they do.
   */
  @ParameterizedTest
  @CsvSource({
    "100,20,1,-1",
    "100,20,2,-1",
    "40,3,7,-1",
    "40,9,3,-1",
    "17,1,2,-1",
    "60,1,2,-1",
    "60,3,2,-1",
    "60,3,2,0",
    "60,3,2,1",
    "60,2,5,2",
    "60,4,4,3"
  })
  void eachStepComesOnceAndAfterAllThatItNeeds(int grid, int stages, int parts, int slow) {
    audit(Poisson.cube(grid, 7), stages, parts, slow);
  }

  private static void audit(MatrixSource matrix, int stages, int parts, int slow) {
    Tiling tiling = new Tiling(matrix.n(), 0, matrix.n());
    try (Team team = new Team(parts)) {
      Layout layout =
          new Layout(matrix, new StructureSample(matrix).diagonals, false, null, tiling, team);
      Schedule schedule = new Schedule(layout, team, stages);
      for (int sweep = 0; sweep < 3; sweep++) {
        Audit audit = new Audit(layout, stages, slow);
        schedule.sweep(audit);
        assertThat(audit.done).containsOnly(stages);
        assertThat(audit.summed).containsOnly(1);
      }
    }
  }

  /** In random order the band is the whole matrix, so a long sweep goes a stage at a time. */
  @ParameterizedTest
  @CsvSource({"2,2", "12,1", "12,3"})
  void aMatrixWithoutLocalityIsSweptToo(int stages, int parts) {
    audit(new DelaunayMesh(150, 1).load(), stages, parts, -1);
  }

  @Test
  void aThreadThatIsHeldUpLeavesItsSegmentsToTheOther() {
    MatrixSource matrix = Poisson.cube(60, 7);
    Tiling tiling = new Tiling(matrix.n(), 0, matrix.n());
    CountDownLatch most = new CountDownLatch(3 * tiling.segments() / 4);
    try (Team team = new Team(2)) {
      Layout layout =
          new Layout(matrix, new StructureSample(matrix).diagonals, false, null, tiling, team);
      new Schedule(layout, team, 3)
          .sweep(
              new Schedule.Work() {
                @Override
                public void advance(int stage, int tile, int part) {
                  if (tile == 0) {
                    assertThatCode(() -> assertThat(most.await(1, TimeUnit.MINUTES)).isTrue())
                        .doesNotThrowAnyException();
                  }
                }

                @Override
                public void finish(int segment, int part) {
                  most.countDown();
                }
              });
    }
    assertThat(most.getCount()).isZero();
  }

  /** A step begins when its neighbours have ended the stage before, and none is past this one. */
  private static final class Audit implements Schedule.Work {
    final int[] done;
    final int[] summed;
    private final int[] begun;
    private final Layout layout;
    private final int stages;
    private final int slow;

    Audit(Layout layout, int stages, int slow) {
      this.layout = layout;
      this.stages = stages;
      this.slow = slow;
      done = new int[layout.tiling.tiles()];
      begun = new int[done.length];
      summed = new int[layout.tiling.segments()];
    }

    @Override
    public void advance(int stage, int tile, int part) {
      begin(stage, tile);
      if (part == slow) {
        LockSupport.parkNanos(10_000);
      }
      synchronized (this) {
        done[tile]++;
      }
    }

    private synchronized void begin(int stage, int tile) {
      boolean ready =
          Arrays.stream(layout.neighbours(tile))
              .allMatch(other -> done[other] >= stage && begun[other] <= stage + 1);
      assertThat(ready && done[tile] == stage && begun[tile] == stage).isTrue();
      begun[tile]++;
    }

    @Override
    public synchronized void finish(int segment, int part) {
      Tiling tiling = layout.tiling;
      assertThat(Arrays.copyOfRange(done, tiling.firstTile(segment), tiling.firstTile(segment + 1)))
          .containsOnly(stages);
      summed[segment]++;
    }
  }
}
