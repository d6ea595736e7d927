package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmingLoopsTest {
  private static final int ROWS = 1000;

  private final Column x = Column.zeros(ROWS, 0);
  private final AtomicInteger twinCalls = new AtomicInteger();
  private final Loops twin =
      new Loops() {
        @Override
        public void divide(Column x, Column z, Column out, int from, int to) {
          twinCalls.incrementAndGet();
        }
      };
  private final WarmingLoops warming = new WarmingLoops(() -> twin);

  @Test
  void everySimdLoopHasAGate() {
    assertThat(loops(WarmingLoops.class)).containsAll(loops(LoopsProvider.simd().getClass()));
  }

  private static List<String> loops(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(method -> (method.getModifiers() & ~Modifier.FINAL) == Modifier.PUBLIC)
        .map(Method::getName)
        .toList();
  }

  @Test
  void shortWorkStaysScalarAndLongWorkDoesNot() {
    warming.expect(ROWS);
    divide(1000);
    assertThat(twinCalls).hasValue(0);
    divide(20_000);
    assertThat(twinCalls).hasValue(1000);
  }

  @Test
  void longVectorsGoToATwinThatAllocatesNothingAtOnce() {
    warming.expect(1_000_000);
    divide(1000);
    assertThat(twinCalls).hasValue(1000);
    assertThat(warming.coldCalls()).isLessThan(10);
  }

  private void divide(int times) {
    for (int k = 0; k < times; k++) {
      warming.divide(x, x, x, 0, ROWS);
    }
  }
}
