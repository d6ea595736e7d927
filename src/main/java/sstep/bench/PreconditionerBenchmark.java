package sstep.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sstep.job.Environment;
import sstep.job.LinearSystem;
import sstep.preconditioner.Cholesky;
import sstep.preconditioner.Preconditioner;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.Engine;
import sstep.solver.engine.SolveMemory;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * Times several preconditioners on one system, each with classical CG and with mixed s-step CG, and
 * PETSc's beside them.
 */
public record PreconditionerBenchmark(CgBenchmark benchmark, List<Preconditioner> preconditioners) {
  /** A solve that takes so many times as long as the same program's best is not repeated. */
  private static final double TOO_SLOW = 2.5;

  private record Case(String preconditioner, TimedMethod method, Supplier<Sample> solve) {
    boolean isPetsc() {
      return method.equals(TimedMethod.PETSC);
    }
  }

  /** Collective. The s-step runs have this s. */
  public PreconditionerTimings run(LinearSystem system, int s, Environment environment) {
    if (preconditioners.size() < 2) {
      return new PreconditionerTimings(List.of());
    }
    try (Petsc petsc = benchmark.petsc().map(program -> new Petsc(program, system)).orElse(null)) {
      List<Case> cases = ours(system, s, environment);
      if (petsc != null) {
        cases.addAll(petscs(petsc, environment.notices()));
      }
      List<List<Sample>> samples =
          new Rounds("comparing preconditioners", benchmark.repeats(), environment)
              .run(cases.stream().map(Case::solve).toList(), (k, soFar) -> isDue(cases, k, soFar));
      List<PreconditionerTimings.Entry> entries = new ArrayList<>();
      for (int k = 0; k < cases.size(); k++) {
        Timing timing = new Timing(cases.get(k).method, samples.get(k));
        entries.add(new PreconditionerTimings.Entry(cases.get(k).preconditioner, timing));
      }
      return new PreconditionerTimings(entries);
    }
  }

  private List<Case> ours(LinearSystem system, int s, Environment environment) {
    List<Case> cases = new ArrayList<>();
    List<TimedSolver> solvers = new ArrayList<>();
    Notices notices = environment.notices();
    for (Preconditioner preconditioner : preconditioners) {
      LinearSystem own = system.with(preconditioner);
      try {
        SolveMemory.require(own.matrix(), environment.job().size(), own.settings());
        if (preconditioner instanceof Cholesky) {
          // Only its ordering shows whether a factor fits.
          Engine.prepare(own.distribution().slice(), own.settings(), notices).close();
        }
      } catch (InputException tooLarge) {
        notices.notice(preconditioner.label() + " is left out: " + tooLarge.getMessage());
        continue;
      }
      for (TimedMethod method :
          List.of(TimedMethod.CLASSICAL, new TimedMethod(CgVariant.MIXED.label(), s))) {
        TimedSolver solver = new TimedSolver(method, own, own.distribution(), notices);
        solvers.add(solver);
        cases.add(new Case(preconditioner.label(), method, solver::sample));
      }
    }
    CgBenchmark.warmUp(solvers, environment);
    return cases;
  }

  /** A first solve shows whether this build of PETSc has a setting, and is its first sample. */
  private static List<Case> petscs(Petsc petsc, Notices notices) {
    List<Case> cases = new ArrayList<>();
    for (PetscSetting setting : petsc.settings()) {
      try {
        Iterator<Sample> first = List.of(petsc.solve(setting)).iterator();
        Supplier<Sample> solve = () -> first.hasNext() ? first.next() : petsc.solve(setting);
        cases.add(new Case(setting.name(), TimedMethod.PETSC, solve));
      } catch (InputException missing) {
        notices.notice(setting.name() + " is left out: " + missing.getMessage());
      }
    }
    return cases;
  }

  private static boolean isDue(List<Case> cases, int k, List<List<Sample>> samples) {
    double best =
        IntStream.range(0, cases.size())
            .filter(other -> cases.get(other).isPetsc() == cases.get(k).isPetsc())
            .mapToDouble(other -> fastest(samples.get(other)))
            .min()
            .orElseThrow();
    return samples.get(k).isEmpty() || fastest(samples.get(k)) < TOO_SLOW * best;
  }

  private static double fastest(List<Sample> samples) {
    return samples.stream()
        .filter(Sample::converged)
        .mapToDouble(Sample::seconds)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
