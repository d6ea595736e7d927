package sstep.solver.engine;

import java.util.function.DoubleSupplier;
import sstep.control.Event;
import sstep.control.Goal;
import sstep.control.Listener;

/**
 * One solve's steps, over the several runs of CG that it may take. The caller's listener sees one
 * start and consecutive steps, and the limit on iterations is shared.
 */
final class Course implements Listener {
  private final Goal goal;
  private final int limit;
  private final Listener listener;
  private boolean hasStarted;
  private boolean isStopped;
  private int steps;
  private int stepsBeforeRun;

  /** Says at each step of the present run whether it should go on. */
  private Listener rule = Listener.NONE;

  Course(Goal goal, int n, Listener listener) {
    this.goal = goal;
    this.listener = listener;
    limit = goal.iterationLimit(n);
  }

  /** Begins a run, which also stops when this rule says so, and returns that run's goal. */
  Goal beginRun(Listener runsRule) {
    rule = runsRule;
    stepsBeforeRun = steps;
    return goal.withIterations(stepsLeft());
  }

  Goal goal() {
    return goal;
  }

  int steps() {
    return steps;
  }

  int stepsLeft() {
    return limit - steps;
  }

  boolean hasStarted() {
    return hasStarted;
  }

  /** Whether the caller has asked for an end. */
  boolean isStopped() {
    return isStopped;
  }

  @Override
  public void started(double residual) {
    if (!hasStarted) {
      hasStarted = true;
      listener.started(residual);
    }
    rule.started(residual);
  }

  @Override
  public void mayAsk(DoubleSupplier condition) {
    rule.mayAsk(condition);
  }

  @Override
  public void event(Event event) {
    listener.event(event);
  }

  @Override
  public boolean step(int iteration, double residual) {
    steps = stepsBeforeRun + iteration;
    isStopped = !listener.step(steps, residual);
    return !isStopped && rule.step(iteration, residual);
  }
}
