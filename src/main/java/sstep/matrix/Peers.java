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
        public Parcel[] exchange(Parcel[] outgoing) {
          return outgoing;
        }
      };

  int rank();

  int size();

  /** Sends each rank its parcel, and returns the one from each. */
  Parcel[] exchange(Parcel[] outgoing);

  /** Every rank's numbers, of which each gives as many. */
  default double[][] share(double... own) {
    Parcel[] outgoing = Parcel.forEach(size());
    for (Parcel parcel : outgoing) {
      Arrays.stream(own).forEach(parcel::add);
    }
    return Arrays.stream(exchange(outgoing))
        .map(parcel -> DoubleStream.generate(parcel::next).limit(own.length).toArray())
        .toArray(double[][]::new);
  }
}
