package sstep.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sstep.job.Environment;
import sstep.support.Progress;

/**
 * The timing loop. The solves take turns, round after round, so that a change in the machine's load
 * meets them all alike. Every rank calls it.
 */
record Rounds(String title, int rounds, Environment environment) {
  /** For each solve, its result in each round. */
  <T> List<List<T>> run(List<Supplier<T>> solves) {
    return run(solves, (k, results) -> true);
  }

  /** The same, but solve k runs only in rounds before which it is due, given the results so far. */
  <T> List<List<T>> run(List<Supplier<T>> solves, BiPredicate<Integer, List<List<T>>> isDue) {
    List<List<T>> results = Stream.<List<T>>generate(ArrayList::new).limit(solves.size()).toList();
    try (Progress.Task task = environment.progress().start(title, (long) rounds * solves.size())) {
      for (int round = 1; round <= rounds && !solves.isEmpty(); round++) {
        task.status("round " + round + " of " + rounds);
        double[] due = new double[solves.size()];
        for (int k = 0; k < due.length; k++) {
          due[k] = isDue.test(k, results) ? 1 : 0;
        }
        // The ranks' clocks differ, but they must solve alike.
        environment.job().communicator().max(due);
        for (int k = 0; k < due.length; k++) {
          if (due[k] > 0) {
            results.get(k).add(solves.get(k).get());
          }
          task.advance(1);
        }
      }
    }
    return results;
  }
}
