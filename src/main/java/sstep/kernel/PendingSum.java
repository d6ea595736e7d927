package sstep.kernel;

/** A sum over the ranks that is under way. Only the thread that started it may call it. */
public interface PendingSum {
  /** One that was complete when it was started. */
  PendingSum DONE =
      new PendingSum() {
        @Override
        public void poll() {}

        @Override
        public void await() {}
      };

  /**
   * Lets it advance, without waiting. MPI passes a message on only from within one of its calls.
   */
  void poll();

  /** Returns once the sums are in place. */
  void await();
}
