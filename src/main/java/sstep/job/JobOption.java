package sstep.job;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * One row of {@link JobOptions}.
 *
 * @param label what stands for the value in the usage text
 * @param noun what messages call an input or an output, such as "the mass matrix"
 * @param reader is given the option as typed, for its messages, and the value's text
 * @param help for each command that takes the option
 */
public record JobOption<T>(
    String name,
    String label,
    Kind kind,
    String noun,
    BiFunction<String, String, T> reader,
    Map<Command, String> help) {

  /** The commands. {@code bench} takes the options of the one that it times. */
  public enum Command {
    SOLVE,
    EIGS
  }

  /** What an option's value is. A caller in this process may give the inputs in memory. */
  public enum Kind {
    VALUE,
    /** True or false; without a value, true. */
    FLAG,
    /** An input: a matrix's name, or else a {@code MatrixSource} or {@code MatrixFree}. */
    MATRIX,
    /** An input: a file, or else a {@code double[][]} of columns. */
    VECTORS,
    /** A name, or else a {@code MatrixFree} that applies the inverse. */
    PRECONDITIONER,
    /** A file to write. */
    OUTPUT
  }

  /** The same option, which these commands take too. */
  JobOption<T> in(String text, Command... commands) {
    Map<Command, String> all = new EnumMap<>(Command.class);
    all.putAll(help);
    for (Command command : commands) {
      all.put(command, text);
    }
    return new JobOption<>(name, label, kind, noun, reader, all);
  }

  /** As it is typed. */
  public String flag() {
    return "--" + name;
  }
}
