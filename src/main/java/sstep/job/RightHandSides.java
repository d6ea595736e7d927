package sstep.job;

import static sstep.job.JobOptions.INITIAL;
import static sstep.job.JobOptions.RHS;
import static sstep.job.JobOptions.SEED;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sstep.analysis.Spectrum;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.experiment.descriptor.VectorSpec;
import sstep.kernel.Operator;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.OwnedVectors;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * This rank's rows of the vectors of a solve.
 *
 * @param b one or more right-hand sides
 * @param initial no guess, one for all right-hand sides, or one for each
 */
public record RightHandSides(List<Rhs> b, List<Rhs> initial) {
  /** Collective. */
  static RightHandSides of(
      Arguments given, Optional<MatrixSource> entries, Operator rows, Notices notices) {
    List<Rhs> b =
        inMemory(given, RHS, rows, "b").orElseGet(() -> named(given, entries, rows, notices));
    List<Rhs> initial =
        inMemory(given, INITIAL, rows, "initial")
            .or(() -> given.get(INITIAL).map(file -> OwnedVectors.read(file, rows, notices)))
            .orElse(List.of());
    if (initial.size() > 1 && initial.size() != b.size()) {
      throw new InputException(
          "%s has %s columns, but b has %s; give one guess, or one for each right-hand side"
              .formatted(
                  given.value(INITIAL, String.class).orElse("initial"), initial.size(), b.size()));
    }
    return new RightHandSides(b, initial);
  }

  private static Optional<List<Rhs>> inMemory(
      Arguments given, JobOption<?> option, Operator rows, String name) {
    return given
        .value(option, double[][].class)
        .map(all -> Arrays.stream(all).map(x -> OwnedVectors.ofOwnRows(x, rows, name)).toList());
  }

  private static List<Rhs> named(
      Arguments given, Optional<MatrixSource> entries, Operator rows, Notices notices) {
    VectorSpec spec = given.get(RHS).orElse(VectorSpec.Named.ONES);
    if (spec instanceof VectorSpec.File file) {
      return OwnedVectors.read(file.path(), rows, notices);
    }
    Rhs random = OwnedVectors.random(given.get(SEED).orElse(1L));
    if (spec == VectorSpec.Named.A_ONES) {
      if (!(rows instanceof Slice slice)) {
        throw new InputException("rhs a-ones needs a matrix's entries; give b itself");
      }
      return List.of(OwnedVectors.rowSums(slice));
    }
    if (spec == VectorSpec.Named.EIGEN_EQUAL) {
      Rhs b =
          LinearSystem.ifSmall(entries, "rhs eigen-equal", "random", notices)
              .map(a -> OwnedVectors.of(Spectrum.eigenEqual(a.load(), Progress.SILENT), a.n(), "b"))
              .orElse(random);
      return List.of(OwnedVectors.renumbered(b, rows));
    }
    return List.of(
        spec == VectorSpec.Named.RANDOM ? OwnedVectors.renumbered(random, rows) : Rhs.ONES);
  }

  /** The right-hand sides, guesses and solutions beyond the first of each. */
  int further() {
    return 2 * (b.size() - 1) + Math.max(0, initial.size() - 1);
  }

  /** Collective. Solves for each right-hand side. */
  public List<Answer> solve(Engine engine, Listener listener) {
    return engine.solve(b, initial, listener);
  }

  /** Collective. */
  public Answer solveFirst(Engine engine) {
    return engine.solve(b.subList(0, 1), initial, Listener.NONE).get(0);
  }
}
