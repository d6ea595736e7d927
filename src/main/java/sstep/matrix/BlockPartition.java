package sstep.matrix;

import java.util.stream.IntStream;

/**
 * Each rank's rows cut into the same number of blocks, of which the last may be empty. A block is
 * assembled within the cache, and its entries are garbage before those of the next arrive.
 *
 * @param shift a full block has 2^shift rows
 */
record BlockPartition(Partition holders, int blocks, int shift) {
  private static final int LEAST_SHIFT = 15;

  /** Each costs an exchange between all ranks. */
  private static final int MOST_BLOCKS = 64;

  static BlockPartition of(Partition holders) {
    int last =
        IntStream.range(0, holders.ranks())
            .map(rank -> holders.end(rank) - holders.first(rank) - 1)
            .reduce(0, Math::max);
    int shift = LEAST_SHIFT;
    while (last >> shift >= MOST_BLOCKS) {
      shift++;
    }
    return new BlockPartition(holders, (last >> shift) + 1, shift);
  }

  /** Which of this rank's blocks holds one of its rows. */
  int blockOf(int rank, int row) {
    return (row - holders.first(rank)) >> shift;
  }

  /** The first row of a rank's block, and the end of the one before. */
  int first(int rank, int block) {
    return (int) Math.min(holders.end(rank), holders.first(rank) + ((long) block << shift));
  }
}
