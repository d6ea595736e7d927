package sstep.mpi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Doubles outside the heap, where the collector cannot move them while MPI works on them. */
final class NativeBuffer {
  private DoubleBuffer doubles = DoubleBuffer.allocate(0);
  private long address;

  NativeBuffer(int capacity) {
    reserve(capacity);
  }

  /** Makes room for this many doubles; growing loses the contents and changes the addresses. */
  DoubleBuffer reserve(int count) {
    if (count > doubles.capacity()) {
      ByteBuffer bytes = ByteBuffer.allocateDirect(Math.multiplyExact(count, Double.BYTES));
      address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
      doubles = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }
    return doubles;
  }

  DoubleBuffer doubles() {
    return doubles;
  }

  long address(int index) {
    return address + (long) index * Double.BYTES;
  }
}
