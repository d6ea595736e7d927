package sstep.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import sstep.experiment.run.LinearSystem;
import sstep.mpi.Job;
import sstep.preconditioner.Preconditioner;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.Engine;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * Times several preconditioners on one system, each with classical CG and with mixed s-step CG, and
 * PETSc's beside them. They take turns, as in a {@link Benchmark}, whose settings they share.
 */
public record Race(Benchmark benchmark, List<Preconditioner> preconditioners) {
  /** What is so many times slower than the best of its side is timed only once. */
  private static final double HOPELESS = 2.5;

  private record Runner(
      String preconditioner, Entrant method, Supplier<Sample> solve, List<Sample> samples) {
    Standings.Entry entry() {
      return new Standings.Entry(
          preconditioner, new Timing(method, samples, Optional.empty(), Map.of()));
    }

    double fastest() {
      return samples.stream()
          .filter(Sample::converged)
          .mapToDouble(Sample::seconds)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** Collective. The s-step runs have this s. */
  public Standings run(LinearSystem system, int s, Job job, Notices notices, Progress progress) {
    if (preconditioners.size() < 2) {
      return new Standings(List.of());
    }
    Optional<Path> program = benchmark.petsc();
    try (Progress.Task task = progress.start("comparing preconditioners", benchmark.repeats());
        Petsc petsc = program.map(p -> new Petsc(p, system)).orElse(null)) {
      List<Runner> ours = ours(system, s, job, notices);
      List<Runner> theirs = petsc == null ? List.of() : theirs(petsc, notices);
      for (int round = 0; round < benchmark.repeats(); round++) {
        round(ours, round, job);
        round(theirs, round, job);
        task.advance(1);
      }
      ours.addAll(theirs);
      return new Standings(ours.stream().map(Runner::entry).toList());
    }
  }

  /** Each has its first sample already, which shows whether this build of PETSc has it. */
  private static List<Runner> theirs(Petsc petsc, Notices notices) {
    List<Runner> runners = new ArrayList<>();
    for (PetscSetting setting : petsc.rivals()) {
      try {
        List<Sample> samples = new ArrayList<>(List.of(petsc.solve(setting)));
        runners.add(new Runner(setting.name(), Entrant.PETSC, () -> petsc.solve(setting), samples));
      } catch (InputException missing) {
        notices.notice(setting.name() + " is left out: " + missing.getMessage());
      }
    }
    return runners;
  }

  private List<Runner> ours(LinearSystem system, int s, Job job, Notices notices) {
    List<Runner> runners = new ArrayList<>();
    List<Contestant> contestants = new ArrayList<>();
    for (Preconditioner preconditioner : preconditioners) {
      LinearSystem own = with(system, preconditioner);
      try {
        Engine.requireMemory(own.matrix(), job.size(), own.settings());
      } catch (InputException tooLarge) {
        notices.notice(preconditioner.label() + " is left out: " + tooLarge.getMessage());
        continue;
      }
      for (Entrant method : List.of(Entrant.CLASSICAL, new Entrant(CgVariant.MIXED.label(), s))) {
        Contestant contestant = new Contestant(method, own, own.distribution(), notices);
        contestants.add(contestant);
        runners.add(
            new Runner(preconditioner.label(), method, contestant::sample, new ArrayList<>()));
      }
    }
    Benchmark.warmUp(contestants, job);
    return runners;
  }

  private static LinearSystem with(LinearSystem system, Preconditioner other) {
    return new LinearSystem(
        system.matrix(),
        system.distribution(),
        system.readingSeconds(),
        system.distributionSeconds(),
        system.settings().with(other, system.settings().goal()),
        system.nearNull(),
        system.b(),
        system.initial());
  }

  private static void round(List<Runner> side, int round, Job job) {
    double best = side.stream().mapToDouble(Runner::fastest).min().orElse(0);
    double[] due = new double[side.size()];
    for (int k = 0; k < due.length; k++) {
      Runner runner = side.get(k);
      boolean contends = round == 0 || runner.fastest() < HOPELESS * best;
      due[k] = contends && runner.samples.size() == round ? 1 : 0;
    }
    // The ranks' clocks differ, but they must solve alike.
    if (due.length > 0) {
      job.communicator().max(due);
    }
    for (int k = 0; k < due.length; k++) {
      if (due[k] > 0) {
        side.get(k).samples.add(side.get(k).solve.get());
      }
    }
  }
}
