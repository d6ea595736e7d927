package sstep.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import sstep.job.Arguments;
import sstep.job.JobOption;
import sstep.job.JobOptions;

/** Gives a command options from {@link JobOptions}, and collects their values. */
final class CommandOptions {
  private CommandOptions() {}

  /** An option that the command has already is left as it is. */
  static void add(CommandSpec command, JobOption.Command of, List<JobOption<?>> options) {
    for (JobOption<?> option : options) {
      String help = Objects.requireNonNull(option.help().get(of));
      if (find(command, option) != null) {
        continue;
      }
      if (option.equals(JobOptions.MATRIX)) {
        command.addPositional(
            PositionalParamSpec.builder()
                .index("0")
                .required(true)
                .type(String.class)
                .paramLabel(option.label())
                .description(help)
                .build());
        continue;
      }
      OptionSpec.Builder spec =
          OptionSpec.builder(option.flag())
              .type(String.class)
              .paramLabel(option.label())
              .description(help);
      if (option.kind() == JobOption.Kind.FLAG) {
        KeyOptions.allowBare(spec, List.of());
      }
      command.addOption(spec.build());
    }
  }

  static Arguments given(CommandSpec command, List<JobOption<?>> options) {
    Map<JobOption<?>, Object> values = new LinkedHashMap<>();
    for (JobOption<?> option : options) {
      Objects.requireNonNull(find(command, option))
          .stringValues()
          .forEach(text -> values.put(option, text));
    }
    return new Arguments(values);
  }

  private static @Nullable ArgSpec find(CommandSpec command, JobOption<?> option) {
    return option.equals(JobOptions.MATRIX)
        ? command.positionalParameters().stream().findFirst().orElse(null)
        : command.findOption(option.flag());
  }
}
