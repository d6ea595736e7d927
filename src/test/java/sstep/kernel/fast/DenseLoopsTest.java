package sstep.kernel.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DenseLoopsTest {
  @Test
  void theSimdLoopsGiveTheBitsOfTheScalarOnes() throws ReflectiveOperationException {
    assumeTrue(LoopsProvider.hasSimd());
    DenseLoops simd =
        Class.forName("sstep.kernel.simd.StripLoops")
            .asSubclass(DenseLoops.class)
            .getConstructor()
            .newInstance();
    for (int depth = 1; depth < 20; depth += 3) {
      assertThat(results(simd, depth)).isEqualTo(results(new DenseLoops(), depth));
    }
  }

  private static double[] results(DenseLoops loops, int depth) {
    Random random = new Random(depth);
    double[] v = random.doubles(1000, -1, 1).toArray();
    double[] b = random.doubles(1000, -1, 1).toArray();
    loops.addProduct(v, 501, 4, 20, 3, depth, b, 160);
    loops.addColumnsWide(b, 5, depth, v, 200, 300);
    loops.addRowsWide(b, 7, depth, v, 10, 400);
    loops.addColumnsWide(b, 9, 1, v, 808, 800);
    loops.addRowsWide(b, 9, 1, v, 908, 900);
    return v;
  }

  @Test
  void thePortableLoopsRoundEachProduct() {
    double[] f = new double[64];
    double[] b = new double[8];
    f[0] = -1;
    f[32] = 1 + 0x1p-30;
    b[0] = 1 - 0x1p-30;
    DenseLoops.PORTABLE.addProduct(f, 0, 0, 4, 32, 1, b, 8);
    assertThat(f[0]).isZero();
  }
}
