package sstep.matrix.model;

/**
 * A seeded permutation of 0 … n − 1 that takes no memory: a Feistel network, with cycle walking.
 */
record Shuffle(int n, int seed) {
  private static final int ROUNDS = 4;

  int forward(int index) {
    return walk(index, 0, 1);
  }

  int backward(int index) {
    return walk(index, ROUNDS - 1, -1);
  }

  private int walk(int index, int firstRound, int direction) {
    int half = (33 - Integer.numberOfLeadingZeros(n)) / 2;
    long mask = (1L << half) - 1;
    long value = index;
    do {
      for (int k = 0, round = firstRound; k < ROUNDS; k++, round += direction) {
        int read = round % 2 * half;
        long key = (value >>> read & mask) * ROUNDS + round;
        value ^= (Seeded.bits(~seed, key) & mask) << (half - read);
      }
    } while (value >= n);
    return (int) value;
  }
}
