package sstep.cli;

import java.io.File;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import sstep.mpi.Job;
import sstep.solver.engine.SmallSolve;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedPaths;
import sstep.support.Version;

/** The entry point: finds the command, and turns exceptions into messages and exit codes. */
@Command(
    name = "sstep",
    description = "Study and use s-step Lanczos and conjugate gradients in mixed precision.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Versions.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          CheckCommand.class,
          PlotCommand.class,
          TableCommand.class,
          PackCommand.class,
          ReportCommand.class,
          ListCommand.class,
          MethodCommand.class,
          MatrixCommand.class,
          SolveCommand.class,
          EigsCommand.class,
          BenchCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  /** The commands that MPI ranks run together. One rank speaks for all when they fail. */
  private static final List<String> DISTRIBUTED = List.of("solve", "eigs", "bench");

  private static final String FOOTER =
      """

      Examples:
        sstep run fig5.1                      Figure 5.1 of the paper, into results/fig5.1/
        sstep run paper                       all seven figures
        sstep run --method cg --matrix A.mtx --s 4,10 --name mine
        sstep solve A.mtx --solution x.mtx
        sstep eigs A.mtx --k 10               the ten largest eigenvalues
        sstep run --help                      the options of one command

      Exit codes: 0 done; 1 check found a difference, or solve or eigs did not converge; 2 bad usage
      or input; 3 a matrix could not be had; 4 a fault of the program.""";

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Java keeps its list of fonts in the home folder, and would make one named "?" for it.
    if (!new File(System.getProperty("user.home", "")).isAbsolute()) {
      System.setProperty("user.home", TypedPaths.home(System.getenv("HOME")).orElse("/dev/null"));
    }
    Locale.setDefault(Locale.ROOT);
    if (args.length > 0 && DISTRIBUTED.contains(args[0])) {
      SmallSolve.rehearseCommonLoops();
    }
    PrintWriter out = Terminal.out();
    PrintWriter err = Terminal.err();
    int exit = run(args, out, err);
    if (out.checkError() && !Terminal.outIsPipe()) {
      err.println("sstep: cannot write to standard output");
      exit = Math.max(exit, Exit.BAD_INPUT);
    }
    System.exit(exit);
  }

  /** Runs one command line and gives its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    try {
      // Reflection over a command costs start-up time, so only the one named is built.
      List<Class<?>> named =
          COMMANDS.stream().filter(type -> args.length > 0 && name(type).equals(args[0])).toList();
      CommandLine line = commandLine(named.isEmpty() ? COMMANDS : named).setOut(out).setErr(err);
      if (args.length == 0) {
        line.usage(err);
        return Exit.BAD_INPUT;
      }
      return line.getExecutionStrategy().execute(line.parseArgs(args));
    } catch (ParameterException e) {
      return fail(new Failure(Exit.BAD_INPUT, misuse(e)), args, err);
    } catch (RuntimeException | Error e) {
      return fail(Failure.of(e), args, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int fail(Failure failure, String[] args, PrintWriter err) {
    Runnable print =
        () -> {
          err.println("sstep: " + failure.message());
          err.flush();
        };
    if (args.length > 0 && DISTRIBUTED.contains(args[0])) {
      Job.fail(failure.exit(), print);
    } else {
      print.run();
    }
    return failure.exit();
  }

  /** The command line with every command. */
  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    line.getSubcommands().forEach((name, command) -> addOptions(name, command.getCommandSpec()));
    line.getCommandSpec().usageMessage().footer(FOOTER.split("\n"));
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF));
  }

  /** Those that come from a table. */
  private static void addOptions(String name, CommandSpec command) {
    switch (name) {
      case "run" -> KeyOptions.addTo(command);
      case "solve" -> SolveCommand.addOptions(command);
      case "eigs" -> EigsCommand.addOptions(command);
      case "bench" -> BenchCommand.addOptions(command);
      default -> {}
    }
  }

  private static String name(Class<?> command) {
    return command.getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT);
  }

  private static String misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage());
    if (e.getCause() instanceof InputException cause) {
      message = String.valueOf(cause.getMessage());
    } else if (e instanceof UnmatchedArgumentException u && !u.getUnmatched().isEmpty()) {
      message = unmatched(u.getUnmatched().get(0), command, message);
    }
    return "%s%nTry '%s --help'.".formatted(message, command.getCommandSpec().qualifiedName());
  }

  private static String unmatched(String typed, CommandLine command, String otherwise) {
    if (typed.startsWith("-")) {
      String option = typed.split("=", 2)[0];
      return "unknown option "
          + Names.quote(option)
          + Names.suggestion(option, command.getCommandSpec().optionsMap().keySet());
    }
    if (command.getSubcommands().isEmpty()) {
      return otherwise;
    }
    return String.valueOf(
        Names.unknown("command", typed, command.getSubcommands().keySet()).getMessage());
  }

  static final class Versions implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sstep " + Version.program(), Version.jvm() + ", " + Version.platform()};
    }
  }
}
