package sstep.matrix;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The ranks that hold a matrix together. Every one of them makes the same calls. */
public interface Peers {
  /** A process on its own. */
  Peers ALONE =
      new Peers() {
        @Override
        public int rank() {
          return 0;
        }

        @Override
        public int size() {
          return 1;
        }

        @Override
        public SendBuffer[] exchange(SendBuffer[] outgoing) {
          return outgoing;
        }
      };

  int rank();

  int size();

  /** Sends each rank its buffer, and returns the one from each. */
  SendBuffer[] exchange(SendBuffer[] outgoing);

  /** Every rank's numbers, of which each gives as many. */
  default double[][] share(double... own) {
    SendBuffer[] outgoing = SendBuffer.forEach(size());
    for (SendBuffer buffer : outgoing) {
      Arrays.stream(own).forEach(buffer::add);
    }
    return Arrays.stream(exchange(outgoing))
        .map(buffer -> DoubleStream.generate(buffer::next).limit(own.length).toArray())
        .toArray(double[][]::new);
  }
}
