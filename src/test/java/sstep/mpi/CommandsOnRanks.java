package sstep.mpi;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sstep.cli.Main;

/** A rank's program that runs the commands of a file, one on each line, in one job. */
public final class CommandsOnRanks {
  private CommandsOnRanks() {}

  public static void main(String[] args) throws IOException {
    List<String> commands = Files.readAllLines(Path.of(args[0]));
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(
        Job.run(
            job -> {
              commands.forEach(command -> Main.run(command.split(" "), out, err));
              return 0;
            }));
  }
}
