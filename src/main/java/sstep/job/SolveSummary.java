package sstep.job;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sstep.control.Goal;
import sstep.krylov.Outcome;
import sstep.preconditioner.Automatic;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Choice;
import sstep.solver.engine.SolveSettings;
import sstep.support.Names;
import sstep.support.Numbers;

/**
 * What {@code sstep solve} prints. Over several right-hand sides the counts and times are totals,
 * the residual is the largest, and the outcome is that of the first that failed.
 *
 * @param answers one for each right-hand side
 * @param given for the files that were written
 */
public record SolveSummary(
    SolveSettings settings, List<Answer> answers, Resources resources, Arguments given)
    implements Summary {

  /** A whole solve with multigrid, set-up included, costs about so many Jacobi iterations. */
  private static final int MANY_ITERATIONS = 300;

  @Override
  public List<double[]> columns() {
    return answers.stream().map(Answer::x).toList();
  }

  @Override
  public Outcome outcome() {
    return answers.get(firstFailure()).outcome();
  }

  @Override
  public String explanation() {
    String why = answers.get(firstFailure()).explanation();
    return answers.size() == 1 || why.isEmpty()
        ? why
        : "right-hand side %d: %s".formatted(firstFailure() + 1, why);
  }

  private int firstFailure() {
    return IntStream.range(0, answers.size())
        .filter(k -> answers.get(k).outcome() != Outcome.CONVERGED)
        .findFirst()
        .orElse(0);
  }

  @Override
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> keys = work(outcome(), answers);
    keys.put("s", settings.variant().isSStep() ? settings.blocks().s() : null);
    keys.put("scheme", scheme().orElse(null));
    keys.putAll(resources.json(seconds(Answer::seconds), seconds(Answer::setupSeconds)));
    keys.put("preconditioner", used().label());
    if (!used().reason().isEmpty()) {
      keys.put("preconditioner_reason", used().reason());
    }
    used().levels().ifPresent(levels -> keys.putAll(levels.json()));
    used().factorEntries().ifPresent(entries -> keys.put("factor_entries", entries));
    suggestion().ifPresent(text -> keys.put("suggestion", text));
    if (!explanation().isEmpty()) {
      keys.put("explanation", explanation());
    }
    if (answers.size() > 1) {
      keys.put("right_hand_sides", answers.stream().map(SolveSummary::ofOne).toList());
    }
    return keys;
  }

  private static Map<String, @Nullable Object> ofOne(Answer answer) {
    Map<String, @Nullable Object> keys = work(answer.outcome(), List.of(answer));
    keys.put("seconds", answer.seconds() - answer.setupSeconds());
    if (!answer.explanation().isEmpty()) {
      keys.put("explanation", answer.explanation());
    }
    return keys;
  }

  private static Map<String, @Nullable Object> work(Outcome outcome, List<Answer> answers) {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("outcome", Names.of(outcome));
    keys.put("iterations", total(answers, Answer::iterations));
    keys.put("reductions", total(answers, Answer::reductions));
    keys.put("matvecs", total(answers, Answer::matvecs));
    keys.put("preconditioner_applications", total(answers, Answer::applications));
    keys.put("true_residual", finite(largest(answers, Answer::trueResidual)));
    keys.put("row_scaled_residual", finite(largest(answers, Answer::rowScaledResidual)));
    keys.put("error_estimate", finite(largest(answers, a -> a.accuracy().error())));
    keys.put("condition_estimate", finite(condition(answers)));
    keys.put("backward_error", finite(largest(answers, a -> a.accuracy().backwardError())));
    return keys;
  }

  @Override
  public String text() {
    Map<String, String> lines = new LinkedHashMap<>();
    long converged = answers.stream().filter(a -> a.outcome() == Outcome.CONVERGED).count();
    String ofMany = " (%d of %d right-hand sides converged)".formatted(converged, answers.size());
    lines.put("outcome", Names.of(outcome()) + (answers.size() > 1 ? ofMany : ""));
    Goal goal = settings.goal();
    lines.put(
        "true residual",
        (answers.size() > 1 ? "at most " : "")
            + Numbers.brief(largest(answers, Answer::trueResidual))
            + (goal.limitsResidual()
                ? " (tolerance %s%s)"
                    .formatted(
                        Numbers.exact(goal.tolerance()),
                        goal.absolute() > 0 ? ", absolute " + Numbers.exact(goal.absolute()) : "")
                : ""));
    lines.put(
        "row-scaled",
        Numbers.brief(largest(answers, Answer::rowScaledResidual))
            + " (each equation divided by its diagonal entry)");
    double error = largest(answers, answer -> answer.accuracy().error());
    if (Double.isFinite(error) && total(answers, Answer::iterations) > 0) {
      String condition =
          ", condition number "
              + Numbers.brief(condition(answers))
              + (settings.preconditioner().equals(Preconditioners.NONE)
                  ? ""
                  : " after preconditioning");
      lines.put(
          "estimates",
          "error %s in the A-norm%s%s"
              .formatted(
                  Numbers.brief(error),
                  goal.error() > 0 ? " (tolerance " + Numbers.exact(goal.error()) + ")" : "",
                  Double.isFinite(condition(answers)) ? condition : ""));
    }
    lines.put(
        "work",
        "%s iterations, %s reductions, %s products with A (n = %s)"
            .formatted(
                total(answers, Answer::iterations),
                total(answers, Answer::reductions),
                total(answers, Answer::matvecs),
                resources.rows().n()));
    long applications = total(answers, Answer::applications);
    if (settings.preconditioner().hasInverse() || !used().reason().isEmpty()) {
      lines.put(
          "preconditioner",
          used().label()
              + (applications == 0 ? "" : ", applied " + applications + " times")
              + (used().reason().isEmpty() ? "" : "; auto chose it because " + used().reason()));
    }
    used().levels().ifPresent(levels -> lines.put("levels", levels.describe()));
    scheme()
        .ifPresent(
            scheme ->
                lines.put("blocks", "up to %s steps, %s".formatted(settings.blocks().s(), scheme)));
    lines.putAll(resources.text(seconds(Answer::seconds), seconds(Answer::setupSeconds)));
    suggestion().ifPresent(text -> lines.put("suggestion", text));
    given.get(JobOptions.SOLUTION).ifPresent(file -> lines.put("solution", file.toString()));
    given.get(JobOptions.HISTORY).ifPresent(file -> lines.put("history", file.toString()));
    return Summary.aligned(lines);
  }

  /** That of the last right-hand side, since {@code auto} may change on the way. */
  private Choice used() {
    return answers.get(answers.size() - 1).preconditioner();
  }

  private Optional<String> suggestion() {
    Preconditioner asked = settings.preconditioner();
    int most = answers.stream().mapToInt(Answer::iterations).max().orElse(0);
    if (most < MANY_ITERATIONS
        || (outcome() != Outcome.CONVERGED && outcome() != Outcome.ITERATION_LIMIT)) {
      return Optional.empty();
    }
    String nodes = "--block-size with --coordinates or --near-null-space";
    if (!asked.hasInverse() && !(asked instanceof Automatic)) {
      return Optional.of(
          "that is many iterations; try --preconditioner auto (for elasticity add %s). 'sstep bench' compares the preconditioners"
              .formatted(nodes));
    }
    boolean lacksNodes = asked.equals(Preconditioners.AMG) || asked.equals(Preconditioners.AUTO);
    return lacksNodes
            && used().label().equals(Preconditioners.AMG.label())
            && resources.job().size() == 1
        ? Optional.of("if a node has several unknowns, as in elasticity, amg needs " + nodes)
        : Optional.empty();
  }

  /** That of the right-hand side which took most steps. */
  private Optional<String> scheme() {
    return answers.stream()
        .max(Comparator.comparingInt(Answer::iterations))
        .flatMap(Answer::scheme)
        .map(Names::of);
  }

  private double seconds(ToDoubleFunction<Answer> part) {
    return answers.stream().mapToDouble(part).sum();
  }

  /** Each solve that took a step gives a lower bound on it. */
  private static double condition(List<Answer> answers) {
    return answers.stream()
        .mapToDouble(answer -> answer.accuracy().condition())
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  private static long total(List<Answer> answers, ToLongFunction<Answer> count) {
    return answers.stream().mapToLong(count).sum();
  }

  private static double largest(List<Answer> answers, ToDoubleFunction<Answer> figure) {
    return answers.stream().mapToDouble(figure).max().orElseThrow();
  }

  private static @Nullable Double finite(double x) {
    return Double.isFinite(x) ? x : null;
  }
}
