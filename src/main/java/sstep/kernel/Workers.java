package sstep.kernel;

/** A space's threads. */
public interface Workers {
  /** The calling thread alone. */
  Workers ONE =
      new Workers() {
        @Override
        public int size() {
          return 1;
        }

        @Override
        public void forEach(int count, Task body) {
          for (int index = 0; index < count; index++) {
            body.run(index, 0);
          }
        }
      };

  int size();

  /** Runs {@code body} for each index below {@code count}, in any order, and waits for them all. */
  void forEach(int count, Task body);

  /** Work on one index; no two calls with the same part, which is below the size, run at once. */
  interface Task {
    void run(int index, int part);
  }
}
