package sstep.experiment.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A command line that a POSIX shell splits into exactly the given arguments. */
public final class ShellCommand {
  /** zsh expands a word that starts with an equals sign. */
  private static final Pattern SAFE = Pattern.compile("[\\w./:,+@%-][\\w./:,+@%=-]*");

  private ShellCommand() {}

  /** {@code sstep run}, with a bundled id or with options that each have one value. */
  static String run(List<String> arguments) {
    List<String> words = new ArrayList<>(List.of("sstep", "run"));
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      // Apart from its option, such a value would be read as an option or as a file of arguments.
      if (i % 2 == 1 && (argument.startsWith("-") || argument.startsWith("@"))) {
        words.set(words.size() - 1, arguments.get(i - 1) + "=" + argument);
      } else {
        words.add(argument);
      }
    }
    return words.stream().map(ShellCommand::quote).collect(Collectors.joining(" "));
  }

  public static String quote(String word) {
    return SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
