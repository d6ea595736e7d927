package sstep.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sstep.basis.Block;
import sstep.experiment.descriptor.MethodFiles;
import sstep.experiment.descriptor.MethodParameters;
import sstep.script.Script;
import sstep.script.Verification;
import sstep.support.Numbers;
import sstep.support.TypedNumbers;

@Command(
    name = "check",
    description = {
      "Say whether a method file is CG or Lanczos in exact arithmetic, or at which step it departs.",
      "It runs the file and the classical method on a small problem, in 100 digits."
    },
    footer = {
      "",
      "Examples:",
      "  sstep method check mine.m",
      "  sstep method check deep-pipelined --parameters l=1,2,3",
      "",
      "Exit codes: 0 every file agrees; 1 one departs; 2 one has a fault."
    })
final class MethodCheckCommand implements Callable<Integer> {
  /** The work grows with the square of the steps, since the problem grows with them. */
  private static final int MOST_STEPS = 200;

  @Spec CommandSpec command;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Method files, or bundled names.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--s",
      split = ",",
      paramLabel = "S",
      description = "Steps in a block. Default: 3,4.")
  List<String> s = new ArrayList<>(List.of("3", "4"));

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The steps to compare, up to 200. Default: 16.")
  String iterations = "16";

  @Option(names = "--parameters", paramLabel = "NAME=X,...", description = "The file's parameters.")
  List<String> parameters = new ArrayList<>();

  @Override
  public Integer call() {
    int steps = (int) TypedNumbers.whole("--iterations", iterations, 1, MOST_STEPS);
    List<Integer> lengths =
        s.stream().map(each -> (int) TypedNumbers.whole("--s", each, 1, Block.LARGEST_S)).toList();
    List<Script> scripts = files.stream().map(file -> MethodFiles.find(file, Path.of(""))).toList();
    MethodParameters given = MethodParameters.parse(parameters);
    given.requireUsed(scripts);
    boolean agree = true;
    for (Script script : scripts) {
      for (Map<String, Double> values : given.cases(script)) {
        agree &= print(script, values, Verification.of(script, values, lengths, steps));
      }
    }
    return agree ? Exit.DONE : Exit.NEGATIVE;
  }

  private boolean print(
      Script script, Map<String, Double> values, List<Verification.Finding> findings) {
    PrintWriter out = command.commandLine().getOut();
    boolean agrees = findings.stream().allMatch(finding -> finding.departure().isEmpty());
    out.printf(
        "%s%s is %s%s in exact arithmetic%n",
        script.file(),
        values.isEmpty() ? "" : " with " + MethodParameters.label(values),
        agrees ? "" : "not ",
        script.isLanczos() ? "Lanczos" : "CG");
    for (Verification.Finding finding : findings) {
      out.printf(
          "  %s: %s%n",
          finding.setting(),
          finding.departure().isEmpty()
              ? "%d steps agree to %s".formatted(finding.steps(), Numbers.brief(finding.largest()))
              : finding.departure());
    }
    out.flush();
    return agrees;
  }
}
