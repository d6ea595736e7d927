package sstep.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.Evidence;
import sstep.solver.eigen.EigenAnswer;
import sstep.support.Names;
import sstep.support.Numbers;

/**
 * What {@code sstep eigs} prints.
 *
 * @param vectors where they were written
 */
public record EigsSummary(
    EigenGoal goal, EigenAnswer answer, Resources resources, Optional<Path> vectors)
    implements Summary {
  @Override
  public Outcome outcome() {
    return answer.outcome();
  }

  @Override
  public String explanation() {
    return answer.explanation();
  }

  @Override
  public List<double[]> columns() {
    return answer.pairs().stream().map(EigenAnswer.Pair::vector).toList();
  }

  @Override
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("outcome", Names.of(answer.outcome()));
    keys.put("eigenvalues", answer.pairs().stream().map(EigenAnswer.Pair::value).toList());
    keys.put("residuals", answer.pairs().stream().map(EigenAnswer.Pair::residual).toList());
    keys.put("converged", answer.pairs().stream().map(EigenAnswer.Pair::converged).toList());
    keys.put("iterations", answer.iterations());
    keys.put("blocks", answer.blocks());
    keys.put("restarts", answer.restarts());
    keys.put("matvecs", answer.matvecs());
    keys.put("reductions", answer.reductions());
    keys.put("inverse", answer.shift().isPresent());
    answer.shift().ifPresent(shift -> keys.put("shift", shift));
    keys.put("inner_solves", answer.innerSolves());
    keys.put("factorisations", answer.factorisations());
    keys.put(
        "verified_by", answer.evidence() == Evidence.NONE ? null : Names.of(answer.evidence()));
    keys.putAll(resources.json(answer.seconds(), answer.setupSeconds()));
    if (!answer.explanation().isEmpty()) {
      keys.put("explanation", answer.explanation());
    }
    return keys;
  }

  @Override
  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add(
        answer.pairs().isEmpty()
            ? "no eigenvalue was found"
            : "%4s  %-24s %s".formatted("", "eigenvalue", "residual"));
    for (EigenAnswer.Pair pair : answer.pairs()) {
      lines.add(
          "%4d  %-24s %s%s"
              .formatted(
                  lines.size(),
                  Numbers.exact(pair.value()),
                  Numbers.brief(pair.residual()),
                  pair.converged() ? "" : "  not converged"));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "outcome",
        "%s (tolerance %s%s)"
            .formatted(
                Names.of(answer.outcome()),
                Numbers.exact(goal.tolerance()),
                switch (answer.evidence()) {
                  case INERTIA -> "; inertia proves that none is missing";
                  case RANDOM_STARTS -> "; random starts show that none is missing";
                  case NONE ->
                      goal.checksMultiplicity() ? "" : "; copies of an eigenvalue may be missing";
                }));
    facts.put(
        "Lanczos",
        "%s steps in %s blocks, %s restarts%s"
            .formatted(
                answer.iterations(),
                answer.blocks(),
                answer.restarts(),
                answer.innerSolves() > 0 ? ", " + answer.innerSolves() + " inner solves" : ""));
    facts.put(
        "work",
        "%s reductions, %s products with A%s (n = %s)"
            .formatted(
                answer.reductions(),
                answer.matvecs(),
                answer.factorisations() > 0
                    ? ", " + answer.factorisations() + " factorisations"
                    : "",
                resources.rows().n()));
    facts.putAll(resources.text(answer.seconds(), answer.setupSeconds()));
    vectors.ifPresent(file -> facts.put("vectors", file.toString()));
    return String.join("\n", lines) + "\n\n" + Summary.aligned(facts);
  }
}
