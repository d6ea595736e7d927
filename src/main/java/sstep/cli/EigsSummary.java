package sstep.cli;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sstep.experiment.run.EigenProblem;
import sstep.krylov.eigen.EigenGoal;
import sstep.mpi.Job;
import sstep.solver.eigen.EigenAnswer;
import sstep.support.Json;
import sstep.support.Names;
import sstep.support.Numbers;

/**
 * What {@code sstep eigs} prints.
 *
 * @param vectors where they were written
 */
record EigsSummary(
    EigenProblem problem, EigenAnswer answer, Job job, RankFigures ranks, Optional<Path> vectors) {
  String json() {
    Map<String, Object> keys = new LinkedHashMap<>();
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
    keys.put("seconds", problem.distributionSeconds() + answer.seconds());
    keys.put("setup_seconds", problem.distributionSeconds() + answer.setupSeconds());
    keys.put("process_seconds", processSeconds());
    keys.put("n", problem.matrix().n());
    keys.put("ranks", job.size());
    keys.put("threads", problem.settings().threads());
    keys.putAll(ranks.json());
    if (!answer.explanation().isEmpty()) {
      keys.put("explanation", answer.explanation());
    }
    return Json.pretty(keys).strip();
  }

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add("%4s  %-24s %s".formatted("", "eigenvalue", "residual"));
    for (EigenAnswer.Pair pair : answer.pairs()) {
      lines.add(
          "%4d  %-24s %s%s"
              .formatted(
                  lines.size(),
                  Numbers.exact(pair.value()),
                  Numbers.brief(pair.residual()),
                  pair.converged() ? "" : "  not converged"));
    }
    lines.add("");
    Map<String, String> facts = new LinkedHashMap<>();
    EigenGoal goal = problem.settings().goal();
    facts.put(
        "outcome",
        "%s (tolerance %s%s)"
            .formatted(
                Names.of(answer.outcome()),
                Numbers.exact(goal.tolerance()),
                goal.checksMultiplicity() ? "" : "; copies of an eigenvalue may be missing"));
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
        "%s reductions, %s products with A (n = %s)"
            .formatted(answer.reductions(), answer.matvecs(), problem.matrix().n()));
    facts.put(
        "time",
        String.format(
            Locale.ROOT,
            "%.3f s, of which %.3f s set-up; %.2f s since the process started",
            problem.distributionSeconds() + answer.seconds(),
            problem.distributionSeconds() + answer.setupSeconds(),
            processSeconds()));
    facts.putAll(ranks.text(problem.settings().threads()));
    vectors.ifPresent(file -> facts.put("vectors", file.toString()));
    facts.forEach((key, value) -> lines.add("%-14s %s".formatted(key, value)));
    return String.join("\n", lines);
  }

  private static double processSeconds() {
    return (double) ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
  }
}
