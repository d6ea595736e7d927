package sstep.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sstep.cli.PythonCall.Work;
import sstep.control.Listener;
import sstep.job.Arguments;
import sstep.job.EigenProblem;
import sstep.job.Environment;
import sstep.job.JobOption;
import sstep.job.JobOption.Command;
import sstep.job.JobOptions;
import sstep.job.LinearSystem;
import sstep.krylov.eigen.EigenEvent;
import sstep.matrix.EntryPattern;
import sstep.solver.engine.Engine;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** Python's {@code prepare} and {@code eigs}. Their keywords are those of {@link JobOptions}. */
public final class PythonSolver implements AutoCloseable {
  private final LinearSystem system;
  private final Engine engine;

  /** The set-up's inputs that are files, which no later output may replace either. */
  private final Map<JobOption<?>, Object> named;

  private boolean closed;

  /** A matrix from Python, which is assembled and checked within the call. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
  public record Entries(int n, boolean compressed, int[] rows, int[] columns, double[] values) {
    Object assemble(Notices notices) {
      EntryPattern pattern =
          compressed
              ? EntryPattern.ofRows(rows, columns)
              : EntryPattern.ofTriplets(n, rows, columns);
      return pattern.assemble(values, notices);
    }
  }

  private PythonSolver(Arguments given, Environment environment) {
    for (JobOption<?> option : given.values().keySet()) {
      if (isOfOneSolve(option)) {
        throw new InputException(
            option.name() + " belongs to one solve; give it to the solver's solve");
      }
    }
    named = given.without(option -> !(given.values().get(option) instanceof String)).values();
    system = LinearSystem.open(given, environment);
    engine = system.prepare(environment.notices());
    engine.expectReuse();
  }

  private static boolean isOfOneSolve(JobOption<?> option) {
    return option.kind() == JobOption.Kind.OUTPUT
        || List.of(JobOptions.RHS, JobOptions.INITIAL, JobOptions.SEED).contains(option);
  }

  /** Refuses a keyword that the command does not have. */
  public static JobOption<?> option(String command, String keyword) {
    return Names.choose(
        "keyword",
        keyword,
        JobOptions.of(Names.choose("command", command, Command.class)),
        JobOption::name);
  }

  /** Gives a solver. */
  public static Work prepare(Map<JobOption<?>, Object> values) {
    return environment -> new PythonSolver(arguments(values, environment), environment);
  }

  /** Gives the summary of a solve with these vectors and outputs. */
  public Work solve(Map<JobOption<?>, Object> values, Listener monitor) {
    return environment -> {
      for (JobOption<?> option : values.keySet()) {
        if (!isOfOneSolve(option)) {
          throw new InputException(option.name() + " belongs to the set-up; give it to prepare");
        }
      }
      Map<JobOption<?>, Object> all = new LinkedHashMap<>(named);
      all.putAll(values);
      Arguments given = new Arguments(all);
      synchronized (this) {
        if (closed) {
          throw new InputException("the solver is closed");
        }
        return system.withVectors(given, environment).solve(engine, given, environment, monitor);
      }
    };
  }

  /** Gives the summary of a set-up and its one solve. */
  public static Work solveOnce(Map<JobOption<?>, Object> values, Listener monitor) {
    return environment -> {
      Arguments given = arguments(values, environment);
      LinearSystem system = LinearSystem.open(given, environment);
      try (Engine engine = system.prepare(environment.notices())) {
        return system.solve(engine, given, environment, monitor);
      }
    };
  }

  /** Gives the summary of a search. The monitor hears of the steps and the converged pairs. */
  public static Work eigs(Map<JobOption<?>, Object> values, Listener monitor) {
    return environment -> {
      Arguments given = arguments(values, environment);
      return EigenProblem.open(given, environment)
          .solve(
              given,
              environment,
              event ->
                  !(event instanceof EigenEvent.Block block)
                      || monitor.step(block.steps(), block.converged()));
    };
  }

  private static Arguments arguments(Map<JobOption<?>, Object> values, Environment environment) {
    Map<JobOption<?>, Object> assembled = new LinkedHashMap<>(values);
    assembled.replaceAll(
        (option, value) ->
            value instanceof Entries entries ? entries.assemble(environment.notices()) : value);
    return new Arguments(assembled);
  }

  /** Waits for a solve that is under way, and ends the threads. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      engine.close();
    }
  }
}
