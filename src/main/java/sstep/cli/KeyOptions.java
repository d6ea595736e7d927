package sstep.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import sstep.experiment.descriptor.Key;
import sstep.experiment.descriptor.Keys;
import sstep.experiment.descriptor.Overrides;

/** Gives a command an option for each descriptor key. */
final class KeyOptions {
  private static final Pattern FIRST_WORD = Pattern.compile("\\[? *([\\w-]+)([ ,\\]].*)?");
  private static final Set<String> BOOLEANS =
      Set.of("true", "false", "yes", "no", "on", "off", "0", "1");

  private KeyOptions() {}

  static void addTo(CommandSpec command) {
    Keys.ALL.forEach(key -> command.addOption(option(key)));
  }

  /** The keys that the command line gave. */
  static Overrides given(CommandSpec command) {
    Map<String, List<String>> values = new HashMap<>();
    for (Key<?> key : Keys.ALL) {
      values.put(key.name(), command.findOption("--" + key.name()).stringValues());
    }
    return Overrides.of(values, Path.of(""));
  }

  private static OptionSpec option(Key<?> key) {
    OptionSpec.Builder option =
        OptionSpec.builder("--" + key.name())
            .type(List.class)
            .auxiliaryTypes(String.class)
            .arity("1")
            .paramLabel(key.placeholder())
            .description(key.description());
    if (!key.suggestions().isEmpty()) {
      option.completionCandidates(key.suggestions());
    }
    if (key.suggestions().contains("true")) {
      allowBare(option, key.suggestions());
    }
    return option.build();
  }

  /**
   * A bare --adaptive means true, and must not swallow the experiment or matrix that follows it.
   */
  static void allowBare(OptionSpec.Builder option, List<String> words) {
    option.preprocessor(
        (arguments, command, self, info) -> {
          boolean attached = "=".equals(info.get("separator"));
          if (!attached && (arguments.isEmpty() || !isValue(words, arguments.peek()))) {
            arguments.push("true");
          }
          return false;
        });
  }

  /** Whether it starts with a boolean or another of the key's words, alone or in a list. */
  private static boolean isValue(List<String> words, String argument) {
    Matcher first = FIRST_WORD.matcher(argument.toLowerCase(Locale.ROOT));
    return first.matches() && (BOOLEANS.contains(first.group(1)) || words.contains(first.group(1)));
  }
}
